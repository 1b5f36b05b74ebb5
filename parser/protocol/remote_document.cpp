#include "parser/protocol/remote_document.hpp"

namespace quadrille::protocol {

remote::Request asking_for_dataset(remote::Request request) {
  request.accept =
      "application/trig, application/n-quads, text/turtle;q=0.9, application/n-triples;q=0.9, "
      "application/rdf+xml;q=0.7, application/ld+json;q=0.6, */*;q=0.1";
  request.takes_gzip = true;
  return request;
}

remote::Request asking_for_graph(remote::Request request, std::string_view query) {
  request.form = remote::form_of("query", query);
  request.accept = "application/n-triples, text/turtle;q=0.9, application/rdf+xml;q=0.7";
  request.takes_gzip = true;
  return request;
}

ReadOptions read_options_for(const remote::Download& download) {
  return {.format = rdf_format_named(download.media_type()), .base = download.url()};
}

}  // namespace quadrille::protocol
