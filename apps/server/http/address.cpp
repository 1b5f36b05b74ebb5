#include "apps/server/http/address.hpp"

#include <algorithm>
#include <charconv>

#include <arpa/inet.h>

#include "apps/server/http/fields.hpp"

namespace quadrille::http {
namespace {

bool is_in_host_name(char byte) {
  return is_letter_or_digit(byte) || byte == '.' || byte == '-' || byte == '_';
}

std::optional<in6_addr> ipv6_address(const std::string& host) {
  in6_addr address{};
  const bool is_valid =
      host.find('\0') == std::string::npos && ::inet_pton(AF_INET6, host.c_str(), &address) == 1;
  return is_valid ? std::optional(address) : std::nullopt;
}

}  // namespace

std::optional<Authority> Authority::parse(std::string_view text) {
  Authority authority;
  if (const std::size_t colon = text.rfind(':'); colon != text.npos && !text.ends_with(']')) {
    const char* end = text.data() + text.size();
    const auto [rest, error] =
        std::from_chars(text.data() + colon + 1, end, authority.port.emplace());
    if (error != std::errc() || rest != end) {
      return std::nullopt;
    }
    text = text.substr(0, colon);
  }
  if (text.starts_with('[') && text.ends_with(']')) {
    authority.host = lower_case(text.substr(1, text.size() - 2));
    return ipv6_address(authority.host) ? std::optional(authority) : std::nullopt;
  }
  authority.host = lower_case(text);
  const bool is_name = !text.empty() && std::ranges::all_of(text, is_in_host_name);
  return is_name ? std::optional(authority) : std::nullopt;
}

bool Authority::is_loopback() const {
  if (in_addr address{}; ::inet_pton(AF_INET, host.c_str(), &address) == 1) {
    return ntohl(address.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
  }
  const std::optional<in6_addr> address = ipv6_address(host);
  return address ? IN6_IS_ADDR_LOOPBACK(&*address) : host == "localhost";
}

std::string Authority::to_string() const {
  const std::string name = host.find(':') == std::string::npos ? host : '[' + host + ']';
  return port ? name + ':' + std::to_string(*port) : name;
}

}  // namespace quadrille::http
