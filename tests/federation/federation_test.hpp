#pragma once

#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "quadrille/quadrille.hpp"
#include "tests/support/loopback_server.hpp"
#include "tests/support/server_process.hpp"
#include "tests/support/text_store.hpp"

namespace quadrille::testing {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::SizeIs;
using ::testing::ThrowsMessage;

/// A real server with a store of its own, filled from TriG in which `:` is declared.
class RemoteStore {
 public:
  explicit RemoteStore(const std::string& trig, const std::vector<std::string>& options = {})
      : server_(QUADRILLE_PROGRAM, filled(folder_ / "store", trig), options) {}

  [[nodiscard]] std::string url(std::string_view path = "/sparql") const {
    return server_.url(path);
  }

 private:
  static std::string filled(const std::filesystem::path& store, const std::string& trig) {
    Store::open(store).load(Input::text("PREFIX : <http://example.org/>\n" + trig),
                            {.format = RdfFormat::trig});
    return store;
  }

  ScratchDirectory folder_;
  ServerProcess server_;
};

inline std::string repeated(int count, const std::function<std::string(const std::string&)>& text) {
  std::string all;
  for (int number = 0; number < count; ++number) {
    all += text(std::to_string(number));
  }
  return all;
}

inline CannedAnswer json_results(const std::string& bindings) {
  return {.body = R"({"head": {"vars": ["x"]}, "results": {"bindings": [)" + bindings + "]}}"};
}

inline CannedAnswer redirect_to(const std::string& target, int status = 307) {
  return {.status = status, .headers = "Location: " + target + "\r\n"};
}

}  // namespace quadrille::testing
