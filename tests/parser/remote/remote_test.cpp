#include <gmock/gmock.h>

#include "parser/remote/fetch.hpp"
#include "quadrille/error.hpp"
#include "tests/support/loopback_server.hpp"

namespace quadrille::remote {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(Url, IsNormalised) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"HTTP://Example.ORG", "http://example.org/"},
      {"https://example.org:443/a#part", "https://example.org/a"},
      {"http://example.org:443/a?b=%7e%2f", "http://example.org:443/a?b=~%2F"},
      {"http://example.org/a/./b/../%2e%2E/c", "http://example.org/c"},
      {"http://example.org/../..", "http://example.org/"},
      {"http://example.org//a/é", "http://example.org//a/%C3%A9"},
      {"http://example.org/%%32%65", "http://example.org/%252e"},
  };
  for (const auto& [text, normal] : cases) {
    EXPECT_EQ(Url::parse(text).value().text(), normal);
  }
  for (const char* text : {"", "example.org/a", "ftp://example.org/", "file:///a", "http://",
                           "http://user@example.org/", "http://example.org/a b",
                           "http://example.org\\@other.example/", "http://example.org:99999/"}) {
    EXPECT_FALSE(Url::parse(text)) << text;
  }
}

TEST(AllowList, ComparesOriginsExactlyAndPathsBySegment) {
  const AllowList list({"https://example.org/data", "http://whole.example:8080"});
  for (const char* url : {"https://example.org/data", "https://EXAMPLE.org:443/data/a?b",
                          "https://example.org/x/../%64ata/a%2Fb", "http://whole.example:8080/a"}) {
    EXPECT_TRUE(list.allows(Url::parse(url).value())) << url;
  }
  for (const char* url :
       {"https://example.org/database", "http://example.org/data", "https://example.org:444/data",
        "https://example.org.other.example/data", "https://example.org/data/%2e%2e/x",
        "https://example.org/data/..%2fx", "https://example.org/data/..;/x",
        "https://example.org/?/data", "http://whole.example/a"}) {
    EXPECT_FALSE(list.allows(Url::parse(url).value())) << url;
  }
  EXPECT_FALSE(AllowList().allows(Url::parse("https://example.org/").value()));
  EXPECT_THROW(AllowList({"example.org"}), RequestError);
  EXPECT_THROW(AllowList({"https://example.org/?a"}), RequestError);
}

TEST(LinkHeader, HasLinksWithParameters) {
  const std::vector<Link> links = parse_link_header(
      R"(<a,b>; title="x\", <y>"; REL = "Next alternate" , <c>;type=a/b;flag, d)");
  ASSERT_EQ(links.size(), 2);
  EXPECT_EQ(links[0].target, "a,b");
  EXPECT_TRUE(links[0].has_relation("alternate"));
  EXPECT_FALSE(links[0].has_relation("alter"));
  EXPECT_EQ(links[1].media_type, "a/b");
}

class Fetching : public ::testing::Test {
 protected:
  Response get(const std::string& path, Fetch request = {}) {
    request.url = server.url(path);
    return fetch(request, AllowList({server.url("/open/")}));
  }
  void redirect(const std::string& path, const std::string& target) {
    server.serve(path, {.status = 302, .headers = "Location: " + target + "\r\n"});
  }

  testing::LoopbackServer server;
};

TEST_F(Fetching, FollowsAllowedRedirects) {
  redirect("/open/a", "b");
  server.serve("/open/b", {.headers = "Content-Type: Text/Turtle; charset=utf-8\r\n"
                                      "Link: <c>\r\nlink: <d>\r\n",
                           .body = "text"});
  const Response response = get("/open/a", {.accept = "text/turtle"});
  EXPECT_EQ(response.url, server.url("/open/b"));
  EXPECT_EQ(response.media_type, "text/turtle");
  EXPECT_EQ(response.links.size(), 2);
  EXPECT_EQ(response.body, "text");
  EXPECT_THAT(server.requests(), ::testing::Each(HasSubstr("Accept: text/turtle\r\n")));
}

TEST_F(Fetching, ContactsNothingThatIsNotAllowed) {
  const testing::LoopbackServer other;
  EXPECT_THAT([&] { get("/closed"); },
              ThrowsMessage<ForbiddenError>(HasSubstr("--allow-remote " + server.url("/closed"))));
  EXPECT_THAT(server.requests(), ::testing::IsEmpty());
  for (const std::string& target :
       {std::string("../closed"), other.url("/open/a"), "ftp" + other.url("/open/a").substr(4)}) {
    redirect("/open/a", target);
    EXPECT_THAT([&] { get("/open/a"); }, ThrowsMessage<ForbiddenError>(HasSubstr("redirects to")));
  }
  EXPECT_EQ(server.requests().size(), 3);
  EXPECT_THAT(other.requests(), ::testing::IsEmpty());
}

TEST_F(Fetching, ReportsFailuresAndLimits) {
  redirect("/open/loop", "loop");
  server.serve("/open/large", {.body = std::string(1001, 'x')});
  server.serve("/open/short", {.headers = "Content-Length: 10\r\n", .body = "12345"});
  server.serve("/open/silent", {.is_silent = true});
  EXPECT_THAT([&] { get("/open/missing"); }, ThrowsMessage<RemoteError>(HasSubstr("status 404")));
  EXPECT_THROW(get("/open/loop"), RemoteError);
  EXPECT_THROW(get("/open/large", {.max_bytes = 1000}), LimitError);
  EXPECT_EQ(get("/open/large", {.max_bytes = 1001}).body.size(), 1001);
  EXPECT_THROW(get("/open/short"), RemoteError);
  const auto give_up_soon = [polls = 0]() mutable {
    if (++polls == 3) {
      throw CancelledError("enough");
    }
  };
  EXPECT_THROW(get("/open/silent", {.poll = give_up_soon}), CancelledError);
}

}  // namespace
}  // namespace quadrille::remote
