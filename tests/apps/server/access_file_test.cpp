#include "apps/server/access/access_file.hpp"

#include <gmock/gmock.h>

#include "apps/server/access/authenticator.hpp"
#include "apps/server/http/status.hpp"
#include "quadrille/error.hpp"
#include "tests/apps/server/mutation.hpp"

namespace quadrille::testing {
namespace {

using server::Right;
using server::SecretHash;

// From Python's hashlib.pbkdf2_hmac("sha256", b"sesame", salt, 2), the salt being these 32 digits.
const std::string sesame_hash =
    "password:pbkdf2-sha256:2:000102030405060708090a0b0c0d0e0f:"
    "8801810034c4c482e85398add71b6769925c17356d1461645c837a53a9218222";
// The example of FIPS 180-2.
const std::string abc_hash =
    "token:sha256:ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

const std::string staff = "\xEF\xBB\xBF# Staff\r\n\r\nada\tWrite " + sesame_hash +
                          " urn:group:a <urn:group#b>  # Since May\rrobot admin " + abc_hash +
                          "\nanonymous read urn:group:public";

server::AccessList access_of(const std::string& text) {
  return server::read_access_file(Input::text(text, "access"));
}

TEST(AccessFile, GivesEachCallerARightAndGroups) {
  server::Authenticator authenticator(access_of(staff));
  const auto caller_with = [&](std::string_view authorization) {
    http::Fields headers;
    headers.set("authorization", authorization);
    return authenticator.identify(headers);
  };
  const server::Caller ada = caller_with("basic YWRhOnNlc2FtZQ==");
  EXPECT_EQ(ada.name, "ada");
  EXPECT_EQ(ada.right, Right::write);
  EXPECT_THAT(ada.groups, ::testing::ElementsAre("urn:group:a", "urn:group#b"));
  EXPECT_EQ(caller_with("Bearer  abc").right, Right::admin);
  EXPECT_THAT(caller_with("").groups, ::testing::ElementsAre("urn:group:public"));
}

TEST(AccessFile, AMistakeIsNamedWithItsLine) {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"# Nobody", "access admits nobody"},
      {"\nada", "access:2: a line has"},
      {"ada owner " + abc_hash, "access:1: the second word"},
      {"ada read", "the third word"},
      {"ada read " + abc_hash.substr(0, 70), "the third word"},
      {"a:b read " + abc_hash, "a name has only"},
      {"ada read " + abc_hash + " staff", "group 1 is not"},
      {"anonymous admin " + abc_hash, "a hash where a group"},
      {"anonymous none\r\nAnonymous admin", "access:2: there is a line for anonymous"},
      {"a read " + abc_hash + "\nb admin " + abc_hash, "access:2: an earlier line"}};
  for (const auto& mistake : mistakes) {
    EXPECT_THAT([&] { access_of(mistake.first); },
                ::testing::ThrowsMessage<RequestError>(::testing::HasSubstr(mistake.second)));
  }
}

TEST(AccessFile, NoMutantGivesAnonymousCallersMore) {
  std::size_t read = 0;
  for (const std::string& mutant : mutants_of(staff)) {
    try {
      EXPECT_LE(access_of(mutant).anonymous.right, Right::read) << mutant;
      ++read;
    } catch (const Error& error) {
      EXPECT_THAT(error.what(), ::testing::StartsWith("access"));
    }
  }
  EXPECT_GT(read, 0);
}

TEST(Credentials, NoMutantOfAHeaderIsSomeoneElse) {
  server::Authenticator authenticator(access_of(staff));
  std::size_t refused = 0;
  for (const std::string& mutant : mutants_of("Basic YWRhOnNlc2FtZQ==")) {
    http::Fields headers;
    headers.set("Authorization", mutant);
    try {
      const bool has_password = mutant.find("YWRhOnNlc2Ft") != std::string::npos;
      EXPECT_EQ(authenticator.identify(headers).name, has_password ? "ada" : "") << mutant;
    } catch (const http::Refusal& refusal) {
      EXPECT_EQ(refusal.status(), http::Status::unauthorized);
      ++refused;
    }
  }
  EXPECT_GT(refused, 0);
}

TEST(Credentials, APasswordIsSaltedAfresh) {
  const SecretHash hash = SecretHash::of_password("sesame");
  EXPECT_THAT(hash.to_string(), ::testing::StartsWith("password:pbkdf2-sha256:600000:"));
  EXPECT_EQ(SecretHash::parse(hash.to_string()), hash);
  EXPECT_NE(SecretHash::of_password("sesame"), hash);
}

}  // namespace
}  // namespace quadrille::testing
