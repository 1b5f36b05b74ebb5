#include "quadrille/changeset.hpp"

#include "apps/notation/text.hpp"
#include "apps/server/routes/feedback.hpp"
#include "apps/server/routes/representation.hpp"
#include "apps/server/routes/routes.hpp"

namespace quadrille::server {
namespace {

std::optional<RdfFormat> format_of_changesets(const http::Element& media_type) {
  // The names under which the vocabulary's first users sent them.
  if (media_type.name == "application/vnd.talis.changeset+xml") {
    return RdfFormat::rdfxml;
  }
  if (media_type.name == "application/vnd.talis.changeset+turtle") {
    return RdfFormat::turtle;
  }
  return rdf_format_of_body(media_type);
}

std::vector<ChangeSet> receive_changesets(Call& call) {
  const ReadOptions options{.format = format_of_changesets(call.content_type()),
                            .base = call.root_url + "/changeset",
                            .keep_blank_node_labels = call.parameters.flag("keep-blank-nodes"),
                            .contexts = call.services.options.reachable};
  std::string text = call.receive_text();
  // The reader would unpack a compressed file, past any limit and into memory.
  if (notation::valid_utf8(text) != text) {
    throw RequestError(
        "the body is not UTF-8 text; if it is compressed, say so in Content-Encoding");
  }
  return read_changesets(Input::text(std::move(text), "body"), options);
}

}  // namespace

void answer_changeset(Call& call) {
  call.require_write();
  call.parameters.allow_only("/changeset", {"graph", "keep-blank-nodes", "on-mismatch"});
  const std::optional<std::string_view> name = call.parameters.find("graph");
  if (name == "default") {
    throw RequestError("graph must be an absolute IRI; leave it out to change the default graph");
  }
  const auto graph = name ? std::optional(iri_parameter("graph", *name)) : std::nullopt;
  const OnMismatch on_mismatch = call.on_mismatch();
  const std::vector<ChangeSet> changesets = receive_changesets(call);
  Feedback feedback;
  call.write([&](Store& store) {
    Transaction transaction = store.begin();
    apply_changesets(transaction, changesets, graph);
    feedback = transaction.commit(on_mismatch);
  });
  acknowledge_write(call.request, call.response, feedback);
}

}  // namespace quadrille::server
