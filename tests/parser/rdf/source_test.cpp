#include <fstream>
#include <sstream>

#include <bzlib.h>
#include <gmock/gmock.h>
#include <zlib.h>
#include <zstd.h>

#include "quadrille/error.hpp"
#include "tests/parser/rdf/reading.hpp"
#include "tests/support/files.hpp"
#include "tests/support/manifest.hpp"

namespace quadrille::testing {
namespace {

using namespace std::string_literals;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

constexpr const char* sample_line = "<a:s> <a:p> \"é😀\" .\n";
constexpr std::u16string_view wide_sample_line = u"<a:s> <a:p> \"é😀\" .\n";

std::vector<Quad> sample_quads(std::size_t count) {
  return {count, Quad{Term::iri("a:s"), Term::iri("a:p"), Term::literal("é😀")}};
}

std::string gzipped(const std::string& text) {
  const ScratchDirectory directory;
  gzFile file = gzopen((directory / "member").c_str(), "wb");
  gzwrite(file, text.data(), static_cast<unsigned>(text.size()));
  gzclose(file);
  return read_file(directory / "member");
}

std::string bzipped(const std::string& text) {
  std::string input = text;
  std::string packed(text.size() + 1000, '\0');
  auto size = static_cast<unsigned>(packed.size());
  BZ2_bzBuffToBuffCompress(packed.data(), &size, input.data(), static_cast<unsigned>(input.size()),
                           1, 0, 0);
  return packed.substr(0, size);
}

std::string zstd_frame(const std::string& text) {
  std::string packed(ZSTD_compressBound(text.size()), '\0');
  return packed.substr(0, ZSTD_compress(packed.data(), packed.size(), text.data(), text.size(), 1));
}

std::string utf16_bytes(std::u16string_view text, bool is_big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    const std::string pair{static_cast<char>(unit >> 8U), static_cast<char>(unit)};
    bytes += is_big_endian ? pair : std::string(pair.rbegin(), pair.rend());
  }
  return bytes;
}

auto reading_text(const std::string& text) {
  return [text] { read_quads(Input::text(text)); };
}

auto reading_leniently(const std::string& text, const std::string& name = "input") {
  return [text, name] { read_quads(Input::text(text, name), {.lenient = true}); };
}

TEST(RdfSources, ReadAlikeHoweverTheyWereSaved) {
  const std::string line = sample_line;
  const std::string bare = line.substr(0, line.size() - 1);
  const std::u16string wide = std::u16string(wide_sample_line) + std::u16string(wide_sample_line);
  const std::vector<std::string> spellings{
      line + bare,
      bare + "\r\n" + bare + "\r\n",
      bare + "\r" + bare + "\r",
      "\xEF\xBB\xBF" + line + line,
      utf16_bytes(u'\uFEFF' + wide, true),
      utf16_bytes(u'\uFEFF' + wide, false),
      utf16_bytes(wide, false),
      gzipped(line + line),
      bzipped("") + bzipped(line.substr(0, 14)) + bzipped(line.substr(14) + line),
      zstd_frame(line.substr(0, 14)) + zstd_frame("") + zstd_frame(line.substr(14) + line),
      "\x50\x2A\x4D\x18\1\0\0\0x"s + zstd_frame(line + line),
      gzipped(line.substr(0, 14)) + gzipped("") + gzipped(line.substr(14) + line) + "\0\0\0"s,
      gzipped(utf16_bytes(u'\uFEFF' + wide, false)),
  };
  ScratchDirectory directory;
  for (const std::string& bytes : spellings) {
    for (const char* name : {"a.nt", "a.TTL", "a.nq.gz", "a.trig", "a"}) {
      for (const std::size_t chunk_bytes : chunk_sizes) {
        ASSERT_EQ(read_in_chunks(Input::file(directory.write(name, bytes)), {}, chunk_bytes),
                  sample_quads(2));
      }
    }
    std::istringstream stream(bytes);
    stream.exceptions(std::ios::failbit | std::ios::badbit);
    EXPECT_EQ(read_quads(Input::stream(stream)), sample_quads(2));
  }
}

TEST(RdfSources, DecodeAcrossBuffers) {
  std::u16string wide = u"\uFEFF";
  std::string narrow;
  for (int count = 0; count < 20'000; ++count) {
    wide += wide_sample_line;
    narrow += sample_line;
  }
  for (const auto compress : {&gzipped, &bzipped, &zstd_frame}) {
    EXPECT_TRUE(read_text(Input::text(compress(utf16_bytes(wide, true)))) == narrow);
  }
}

TEST(RdfSources, XmlIsReadInTheEncodingThatItMarksOrDeclares) {
  const std::u16string wide =
      u"\uFEFF<?xml version='1.0' encoding='UTF-16'?><a:T xmlns:a='a:' a:p='é'/>";
  for (const std::string& bytes :
       {utf16_bytes(wide, true), zstd_frame(utf16_bytes(wide, false)),
        "<?xml version='1.0' encoding='ISO-8859-1'?><a:T xmlns:a='a:' a:p='\xE9'/>"s}) {
    EXPECT_EQ(read_quads(Input::text(bytes)).at(1).object, Term::literal("é"));
  }
}

TEST(RdfSources, AnEmptyDocumentHasNoStatements) {
  for (const char* name : {"a.nt", "a.ttl", "a"}) {
    for (const std::string& text : {""s, "\xEF\xBB\xBF"s, "# nothing"s, gzipped("")}) {
      EXPECT_THAT(read_quads(Input::text(text, name)), ::testing::IsEmpty());
    }
  }
}

TEST(RdfSources, DamagedDataIsAnError) {
  for (const auto compress : {&gzipped, &bzipped, &zstd_frame}) {
    const std::string whole = compress(sample_line);
    for (std::size_t size = 2; size < whole.size(); ++size) {
      EXPECT_THAT(reading_text(whole + whole.substr(0, size)),
                  ThrowsMessage<RequestError>(HasSubstr("truncated")));
      EXPECT_THAT(reading_leniently(whole.substr(0, size)),
                  ThrowsMessage<RequestError>(HasSubstr("truncated")));
    }
    for (const char* name : {"a.nt.gz", "a.BZ2", "a.ttl.zst"}) {
      for (const std::size_t size : {0, 1}) {
        EXPECT_THAT(reading_leniently(whole.substr(0, size), name),
                    ThrowsMessage<RequestError>(HasSubstr("truncated")));
      }
    }
    EXPECT_THAT(reading_text(whole + "trailing junk"),
                ThrowsMessage<RequestError>(HasSubstr("damaged")));
  }
  std::string damaged = gzipped(sample_line);
  damaged[damaged.size() - 6] ^= 1;
  EXPECT_THAT(reading_text(damaged), ThrowsMessage<RequestError>(HasSubstr("damaged")));

  const std::u16string lone_surrogate = u"\uFEFF\n# ab"s + char16_t{0xDC00} + u"\n";
  EXPECT_THAT(reading_text(utf16_bytes(lone_surrogate, true)),
              ThrowsMessage<SyntaxError>(HasSubstr("input:2:5: ")));
  EXPECT_THAT(reading_text(utf16_bytes(lone_surrogate, true)),
              ThrowsMessage<SyntaxError>(::testing::Not(HasSubstr("Latin-1"))));
  for (const std::string& cut : {"#"s, "\x3D\xD8"s}) {
    EXPECT_THAT(reading_leniently(utf16_bytes(wide_sample_line, false) + cut),
                ThrowsMessage<RequestError>(HasSubstr("UTF-16LE text ends inside a character")));
  }
}

TEST(RdfSources, TarAndDoubleCompressionAreRefusedByName) {
  for (const std::string& magic : {"ustar\0"s, "ustar  \0"s}) {
    std::string tar = "a.nt" + std::string(508, '\0') + sample_line;
    tar.replace(257, magic.size(), magic);
    for (const std::string& bytes : {tar, gzipped(tar)}) {
      EXPECT_THAT(reading_leniently(bytes), ThrowsMessage<RequestError>(HasSubstr("tar archive")));
    }
  }
  EXPECT_EQ(read_quads(Input::text(std::string(256, '#') + "mustard\n" + sample_line)),
            sample_quads(1));
  EXPECT_THAT(reading_leniently(gzipped(bzipped(sample_line))),
              ThrowsMessage<RequestError>(HasSubstr("twice, with bzip2 and then with gzip")));
}

TEST(RdfSources, OtherFormatsAreRefusedByName) {
  for (const auto& [text, name] : {std::pair{"<?xml version=\"1.0\"?>\n<rdf:RDF/>", "RDF/XML"},
                                   {"\n<rdf:RDF\n xmlns:rdf=\"a:\"/>", "RDF/XML"},
                                   {"{ \"@context\": {} }", "JSON-LD"},
                                   {"[\n{ \"@id\": \"a:s\" } ]", "JSON-LD"},
                                   {"{\"count\": 1}", "JSON-LD"},
                                   {"<!DOCTYPE html>\n<html>", "HTML"},
                                   {"\xFD\x37zXZ", "xz"}}) {
    const Input input = Input::text(text);
    EXPECT_THAT([&] { read_quads(input, {RdfFormat::turtle}); },
                ThrowsMessage<RequestError>(HasSubstr(name)));
  }
}

TEST(RdfSources, WhatCannotBeOpenedIsARequestError) {
  const ScratchDirectory directory;
  EXPECT_THAT([&] { read_quads(Input::file(directory / "absent.nt")); },
              ThrowsMessage<RequestError>(HasSubstr("absent.nt: No such file")));
  EXPECT_THAT([&] { read_text(Input::file(directory.path())); },
              ThrowsMessage<RequestError>(HasSubstr("directory")));
  std::ifstream unopened(directory / "absent.nt");
  EXPECT_THROW(read_quads(Input::stream(unopened)), RequestError);
  EXPECT_THROW(read_quads(Input::text(""), {.base = "relative/"}), RequestError);
}

TEST(RdfSources, TheContentNamesTheFormatWhenNothingElseDoes) {
  const auto detected = [](const std::string& text) {
    return syntax::DocumentReader(Input::text(text), {}, 64).format();
  };
  const std::string long_comment = "#" + std::string(100'000, '-') + "\n";
  EXPECT_EQ(detected(long_comment + "<a:s> <a:p> <a:o> <a:g> ."), RdfFormat::nquads);
  EXPECT_EQ(detected("<a:s> <a:p> <a:o> <a:g> .\nbroken"), RdfFormat::nquads);
  EXPECT_EQ(detected("@prefix : <a:> ."), RdfFormat::trig);
  EXPECT_EQ(detected("<a:s> <a:p> <a:o> ;\n<a:p> 1 ."), RdfFormat::trig);
}

TEST(RdfSources, ProgressCountsTheStoredBytes) {
  ScratchDirectory directory;
  const std::string stored = gzipped("@prefix ex: <rel/> . ex:s ex:p ex:o .");
  syntax::DocumentReader reader(Input::file(directory.write("a.ttl.gz", stored)), {}, 1 << 10);
  EXPECT_TRUE(reader.next_chunk());
  EXPECT_FALSE(reader.next_chunk());
  EXPECT_EQ(reader.bytes_consumed(), stored.size());
  EXPECT_EQ(reader.prefixes(), (Prefixes{{"ex", "file://" + (directory / "rel/").string()}}));
}

TEST(Formats, AreFoundByNameMediaTypeAndExtension) {
  EXPECT_EQ(rdf_format_named("N-Triples"), RdfFormat::ntriples);
  EXPECT_EQ(rdf_format_named(" text/Turtle ; charset=utf-8"), RdfFormat::turtle);
  EXPECT_EQ(rdf_format_named(media_type(RdfFormat::trig)), RdfFormat::trig);
  EXPECT_EQ(rdf_format_named(""), std::nullopt);
  EXPECT_EQ(rdf_format_of_file("dir.ttl/DUMP.NQ.GZ"), RdfFormat::nquads);
  EXPECT_EQ(rdf_format_of_file("dir.ttl/dump.gz"), std::nullopt);
  EXPECT_EQ(result_format_named("application/sparql-results+json"), ResultFormat::json);
  EXPECT_EQ(result_format_named("tsv"), ResultFormat::tsv);
  EXPECT_EQ(result_format_named("ttl"), std::nullopt);
}

}  // namespace
}  // namespace quadrille::testing
