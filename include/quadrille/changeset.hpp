#pragma once

#include <optional>
#include <span>
#include <vector>

#include "quadrille/error.hpp"
#include "quadrille/input.hpp"
#include "quadrille/term.hpp"
#include "quadrille/transaction.hpp"

namespace quadrille {

/// A change to one resource, in the vocabulary http://purl.org/vocab/changeset/schema#.
struct ChangeSet {
  Term name = {};     ///< The node that stands for the change in its document.
  Term subject = {};  ///< Its cs:subjectOfChange, which is the subject of all its statements.
  std::vector<Triple> removals = {};
  std::vector<Triple> additions = {};

  friend bool operator==(const ChangeSet&, const ChangeSet&) = default;
};

/// Reads the ChangeSets of a document, in the order in which they apply: that of the document, but
/// with each one's cs:precedingChangeSet moved ahead of it.
///
/// A blank node is new, and the same throughout the document. With
/// ReadOptions::keep_blank_node_labels it is the store's node of that label instead.
///
/// Throws as read_rdf does, and RequestError if there is no ChangeSet or a malformed one.
std::vector<ChangeSet> read_changesets(const Input& input, const ReadOptions& options = {});

/// Applies ChangeSets in order, the removals of each before its additions, to a named graph or else
/// to the default graph. Throws ConflictError for a removal of what is not there by then, and
/// WriteRefusedError for a statement that is not RDF or has another subject. Either leaves the
/// transaction as it was.
void apply_changesets(Transaction& transaction, std::span<const ChangeSet> changesets,
                      const std::optional<Term>& graph = std::nullopt);

}  // namespace quadrille
