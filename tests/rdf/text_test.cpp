#include <gtest/gtest.h>

#include "quadrille/error.hpp"
#include "rdf/iri.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::rdf {
namespace {

TEST(Utf8, ReadsBackWhatItWrites) {
  std::string text;
  std::size_t count = 0;
  for (char32_t code_point = 0; code_point <= 0x10FFFF;
       code_point += code_point < 0x900 ? 1 : 255) {
    if (!utf8::is_scalar_value(code_point)) {
      continue;
    }
    const std::size_t start = text.size();
    utf8::append(text, code_point);
    const auto character = utf8::decode(text.substr(start));
    ASSERT_TRUE(character && character->code_point == code_point &&
                character->size == text.size() - start)
        << std::uint32_t{code_point};
    ++count;
  }
  EXPECT_TRUE(utf8::is_valid(text));
  EXPECT_EQ(utf8::count_characters(text), count);
  EXPECT_EQ(utf8::prefix_size(text, 0x801), 0x80 + 2 * (0x800 - 0x80) + 3);
  EXPECT_EQ(utf8::prefix_size(text, count + 1), text.size());
}

TEST(Utf8, FindsAnInvalidSequenceAtEveryOffset) {
  for (const char* invalid : {"\x80", "\xC0\xAF", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xE2\x82",
                              "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80", "\xF8\x88\x80\x80\x80"}) {
    for (std::string valid = "é"; valid.size() < 40; valid += 'x') {
      EXPECT_EQ(utf8::valid_prefix_size(valid + invalid), valid.size());
      EXPECT_EQ(utf8::valid_prefix_size((valid + invalid).append(valid)), valid.size());
    }
  }
}

TEST(Iri, ResolvesAsRfc3986Does) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"g", "http://a/b/c/g"},
      {"./g/", "http://a/b/c/g/"},
      {"/g", "http://a/g"},
      {"//g/../h", "http://g/h"},
      {"?y", "http://a/b/c/d;p?y"},
      {"?", "http://a/b/c/d;p?"},
      {"#s", "http://a/b/c/d;p?q#s"},
      {"", "http://a/b/c/d;p?q"},
      {".", "http://a/b/c/"},
      {"..", "http://a/b/"},
      {"../../../../g", "http://a/g"},
      {"/./g", "http://a/g"},
      {"..g", "http://a/b/c/..g"},
      {"g/../h", "http://a/b/c/h"},
      {"g//../h", "http://a/b/c/g/h"},
      {"g?y/../x#s/./t", "http://a/b/c/g?y/../x#s/./t"},
      {"./g:h", "http://a/b/c/g:h"},
      {"g:h/../i", "g:h/../i"}};
  for (const auto& [reference, resolved] : cases) {
    EXPECT_EQ(resolve_iri("http://a/b/c/d;p?q#f", reference), resolved);
  }
  EXPECT_EQ(resolve_iri("http://a", "g"), "http://a/g");
  EXPECT_EQ(resolve_iri("file:///a/b", "../c"), "file:///c");
  EXPECT_EQ(resolve_iri("urn:a:b", "../c"), "urn:c");
}

TEST(Iri, EncodesAPath) {
  EXPECT_EQ(file_iri("/a b/./é#1%.ttl"), "file:///a%20b/%C3%A9%231%25.ttl");
  EXPECT_EQ(file_iri("x"), file_iri(std::filesystem::current_path() / "x"));
}

std::string syntax_error_text(std::string_view line, std::uint64_t column) {
  return SyntaxError("cause", {"f", 2, column}, line).what();
}

TEST(SyntaxError, PutsTheCaretUnderThePlace) {
  EXPECT_EQ(syntax_error_text("abc\r\n", 2), "f:2:2: cause\nabc\n ^");
  EXPECT_EQ(syntax_error_text("abc", 4), "f:2:4: cause\nabc\n   ^");
  EXPECT_EQ(syntax_error_text("\té!", 3), "f:2:3: cause\n é!\n  ^");
  EXPECT_EQ(syntax_error_text("日e\u0301!", 4), "f:2:4: cause\n日e\u0301!\n   ^");
  EXPECT_EQ(syntax_error_text("\x1B\xFF!", 3), "f:2:3: cause\n\uFFFD\uFFFD!\n  ^");
  EXPECT_EQ(syntax_error_text("", 1), "f:2:1: cause");
}

TEST(SyntaxError, ShowsALongLineOnlyAroundThePlace) {
  EXPECT_EQ(syntax_error_text(std::string(9999, 'a') + '!' + std::string(9999, 'b'), 10000),
            "f:2:10000: cause\n..." + std::string(80, 'a') + '!' + std::string(40, 'b') + "...\n" +
                std::string(83, ' ') + '^');
}

}  // namespace
}  // namespace quadrille::rdf
