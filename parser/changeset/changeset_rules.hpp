#pragma once

#include <optional>
#include <string>

#include "quadrille/changeset.hpp"

namespace quadrille::changeset {

/// What messages call a ChangeSet: by its IRI, or else by its subject.
std::string description_of(const ChangeSet& changeset);

/// The three terms, in N-Triples syntax.
std::string description_of(const Triple& statement);

/// Why nothing could apply the ChangeSet, in words that name it. Nothing when it is sound.
std::optional<std::string> why_malformed(const ChangeSet& changeset);

}  // namespace quadrille::changeset
