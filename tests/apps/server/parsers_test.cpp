// The server's own parsers: on examples, and on seeded mutations of them.

#include <functional>
#include <iterator>
#include <string>

#include <gmock/gmock.h>

#include "apps/server/access/site.hpp"
#include "apps/server/http/form.hpp"
#include "apps/server/http/gzip.hpp"
#include "apps/server/http/multipart.hpp"
#include "tests/apps/server/mutation.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ElementsAre;

constexpr std::string_view two_parts =
    "preamble\r\n--edge \r\nContent-Type: text/turtle\r\n\r\nfirst\r\n-edge\r\n"
    "--edge\r\n\r\nsecond\r\n--edge--\r\nepilogue";

std::vector<std::string> contents_of_parts(std::string_view body) {
  http::Spool spool(std::filesystem::temp_directory_path());
  spool.append(body.substr(0, body.size() / 2));
  spool.append(body.substr(body.size() / 2));
  std::vector<std::string> contents;
  for (const http::Part& part : http::find_parts(spool, "edge")) {
    EXPECT_LE(part.content.offset + part.content.size, body.size());
    http::SpoolStream stream(spool, part.content);
    contents.emplace_back(std::istreambuf_iterator<char>(stream), std::istreambuf_iterator<char>());
  }
  return contents;
}

/// Each mutant must be read or refused, and some must be each.
void expect_read_or_refused(std::string_view sample,
                            const std::function<void(const std::string&)>& read) {
  const std::vector<std::string> mutants = mutants_of(sample);
  std::size_t refused = 0;
  for (const std::string& mutant : mutants) {
    try {
      read(mutant);
    } catch (const http::Refusal& refusal) {
      EXPECT_EQ(refusal.status(), http::Status::bad_request);
      ++refused;
    }
  }
  EXPECT_GT(refused, 0);
  EXPECT_LT(refused, mutants.size());
}

TEST(HeaderValues, ParametersMayBeQuoted) {
  const auto element = http::Element::parse(R"( Form-Data ; NAME = "a;\"b\\" ;filename=c.ttl;x)");
  EXPECT_EQ(element.name, "form-data");
  EXPECT_EQ(element.parameters["name"], R"(a;"b\)");
  EXPECT_EQ(element.parameters["FileName"], "c.ttl");
  EXPECT_EQ(element.parameters.find("y"), std::nullopt);
}

TEST(HeaderValues, TheMostPreciseRangeDecides) {
  const http::Preferences accepted(R"(*/*;q=0.1, text/*;q=.5,, text/csv;x="a,b";Q=0, a/b;q=7)");
  EXPECT_EQ(accepted.rate("text/csv").quality, 0);
  EXPECT_EQ(accepted.rate("text/turtle").quality, 0.5);
  EXPECT_EQ(accepted.rate("textual/csv").quality, 0.1);
  EXPECT_TRUE(accepted.names("a/b"));
  EXPECT_FALSE(accepted.names("text/turtle"));
  EXPECT_FALSE(accepted.names("text/csv"));
}

TEST(HeaderValues, MutantsGetAQualityInRange) {
  for (const std::string& mutant : mutants_of(R"(text/*;q=0.5, text/csv;x="a\",b";q=1e-1, */*)")) {
    const double quality = http::Preferences(mutant).rate("text/csv").quality;
    EXPECT_TRUE(quality >= 0 && quality <= 1) << mutant;
    EXPECT_LE(http::Element::parse(mutant).name.size(), mutant.size());
  }
}

TEST(Addresses, OnlyLoopbackIsLoopback) {
  for (const char* host : {"localhost", "LocalHost:1", "127.9.9.9:65535", "[::1]", "[0::1]:0"}) {
    EXPECT_TRUE(http::Authority::parse(host).value().is_loopback()) << host;
  }
  for (const char* host :
       {"0.0.0.0:80", "[::]:80", "128.0.0.1", "127.0.0.1.example", "localhost2"}) {
    EXPECT_FALSE(http::Authority::parse(host).value().is_loopback()) << host;
  }
  for (const char* host :
       {"", ":80", "a:", "a:65536", "a:-1", "::1", "[a]", "[::1", "a b", "a/b"}) {
    EXPECT_FALSE(http::Authority::parse(host)) << host;
  }
}

TEST(Addresses, AMutantThatIsReadIsWrittenAsItIsReadAgain) {
  std::size_t read = 0;
  for (const char* sample : {"https://Data.example:8443/shop/", "http://[::1]:80"}) {
    for (const std::string& mutant : mutants_of(sample)) {
      if (const auto site = server::Site::parse(mutant)) {
        EXPECT_EQ(server::Site::parse(site->origin()).value().origin(), site->origin()) << mutant;
        ++read;
      }
    }
  }
  EXPECT_GT(read, 0);
}

TEST(Forms, AreDecodedOnce) {
  http::Form form;
  form.add_encoded("a=1+%2B%2531=&&b&%61=%c3%A9");
  EXPECT_THAT(form.all("a"), ElementsAre("1 +%31=", "é"));
  EXPECT_TRUE(form.flag("b"));
  EXPECT_FALSE(form.flag("c"));
  EXPECT_THROW(std::ignore = form.find("a"), http::Refusal);
  for (const char* text : {"a=%", "a=%4", "a=%4g", "a=%-1", "%+1"}) {
    EXPECT_THROW(form.add_encoded(text), http::Refusal) << text;
  }
}

TEST(Forms, MutantsAreReadOrRefusedAndAnyValueComesBack) {
  expect_read_or_refused("query=ASK+%7B%7D&format=json&default", [](const std::string& mutant) {
    http::Form form;
    form.add_encoded("whole=" + http::form_encoded(mutant));
    EXPECT_EQ(form.find("whole"), mutant);
    form.add_encoded(mutant);
  });
}

TEST(Multipart, PartsLieBetweenBoundaries) {
  EXPECT_THAT(contents_of_parts(two_parts), ElementsAre("first\r\n-edge", "second"));
  EXPECT_THAT(contents_of_parts("--edge\r\nA: b\r\n\r\n--edge--"), ElementsAre(""));
}

TEST(Multipart, ABoundaryIsFoundAcrossBlocksAndOnTheDisk) {
  for (std::size_t size = (5 << 16) - 16; size < (5 << 16) + 16; ++size) {
    const std::string content(size, 'x');
    EXPECT_TRUE(contents_of_parts("--edge\r\n\r\n" + content + "\r\n--edge--") ==
                std::vector{content})
        << size;
  }
}

TEST(Multipart, NoBodyThatIsCutShortIsRead) {
  for (std::size_t size = 0; size < two_parts.rfind("--") + 2; ++size) {
    EXPECT_THROW(contents_of_parts(two_parts.substr(0, size)), http::Refusal) << size;
  }
}

TEST(Multipart, MutantsAreReadOrRefused) {
  expect_read_or_refused(two_parts, [](const std::string& mutant) {
    for (const std::string& content : contents_of_parts(mutant)) {
      EXPECT_EQ(content.find("\r\n--edge"), std::string::npos) << mutant;
    }
  });
}

TEST(Gzip, AMutantGivesTheContentOrIsRefused) {
  const std::string content = std::string(70'000, 'x') + std::string(two_parts);
  const std::string packed(http::GzipEncoder().encode(content, true));
  expect_read_or_refused(packed, [&](std::string_view mutant) {
    std::string unpacked;
    http::GzipDecoder decoder;
    for (const std::string_view half :
         {mutant.substr(0, mutant.size() / 2), mutant.substr(mutant.size() / 2)}) {
      decoder.decode(half, [&](std::string_view piece) { unpacked += piece; });
    }
    decoder.finish();
    EXPECT_TRUE(unpacked == content);
  });
}

}  // namespace
}  // namespace quadrille::testing
