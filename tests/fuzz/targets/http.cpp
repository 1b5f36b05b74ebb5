#include "apps/server/http/address.hpp"
#include "apps/server/http/form.hpp"
#include "apps/server/http/multipart.hpp"
#include "tests/fuzz/targets/promise.hpp"
#include "tests/fuzz/targets/sample.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace quadrille::testing {
namespace {

void check_form(const std::string& query) {
  http::Form form;
  form.add_encoded("whole=" + http::form_encoded(query));
  promise(form.find("whole") == query, "a parameter decodes as it was encoded");
  form.add_encoded(query);
}

void check_host(std::string_view header) {
  if (const auto authority = http::Authority::parse(header)) {
    const auto again = http::Authority::parse(authority->to_string());
    promise(again && again->host == authority->host && again->port == authority->port,
            "a host that is written reads as it was");
  }
}

void check_accept(std::string_view header) {
  const double quality = http::Preferences(header).rate("text/turtle").quality;
  promise(quality >= 0 && quality <= 1, "a quality is from 0 to 1");
}

void check_multipart(std::string_view content_type, std::string_view body) {
  const std::string boundary(http::Element::parse(content_type).parameters["boundary"]);
  http::Spool spool(std::filesystem::temp_directory_path());
  spool.append(body);
  std::uint64_t end = 0;
  for (const auto& [headers, content] : http::find_parts(spool, boundary)) {
    promise(content.offset >= end && content.offset + content.size <= body.size(),
            "parts follow each other within the body");
    end = content.offset + content.size;
    promise(body.substr(content.offset, content.size).find("\r\n--" + boundary) ==
                std::string_view::npos,
            "no part holds a delimiter");
  }
}

}  // namespace

bool fuzz_http(std::string_view input) {
  try {
    check_form(take_field(input));
    check_host(take_field(input));
    check_accept(take_field(input));
    const std::string content_type = take_field(input);
    check_multipart(content_type, input);
    return true;
  } catch (const http::Refusal&) {
    return false;
  }
}

}  // namespace quadrille::testing
