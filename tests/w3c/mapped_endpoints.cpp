#include "tests/w3c/mapped_endpoints.hpp"

#include <algorithm>

namespace quadrille::testing::w3c {

MappedEndpoints::MappedEndpoints(const Resource& action)
    : addresses_{{"http://invalid.endpoint.org/sparql", failing_.url("/sparql")}} {
  // A nested SERVICE leads from an earlier endpoint to a later one, whose address it must allow.
  std::vector<Resource> endpoints = action.all("qt:serviceData");
  std::ranges::reverse(endpoints);
  for (const Resource& endpoint : endpoints) {
    std::vector<std::string> options;
    for (const std::string& address : addresses()) {
      options.insert(options.end(), {"--allow-remote", address});
    }
    addresses_[endpoint.get("qt:endpoint").term().value()] =
        servers_.emplace_back(QUADRILLE_PROGRAM, endpoint.get("qt:data").path(), options)
            .url("/sparql");
  }
}

std::vector<std::string> MappedEndpoints::addresses() const {
  std::vector<std::string> all;
  all.reserve(addresses_.size());
  for (const auto& [iri, address] : addresses_) {
    all.push_back(address);
  }
  return all;
}

std::string MappedEndpoints::mapped(std::string text) const {
  for (const auto& [iri, address] : addresses_) {
    for (std::size_t place = text.find(iri); place != std::string::npos; place = text.find(iri)) {
      text.replace(place, iri.size(), address);
    }
  }
  return text;
}

}  // namespace quadrille::testing::w3c
