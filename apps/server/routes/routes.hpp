#pragma once

// Each route fills in the call's response, or throws.

#include "apps/server/routes/call.hpp"

namespace quadrille::server {

/// The SPARQL 1.1 Protocol.
void answer_sparql(Call& call);
/// The SPARQL 1.1 Graph Store HTTP Protocol.
void answer_graph_store(Call& call);
/// One resource as Linked Data.
void answer_resource(Call& call);
/// Applies a document of ChangeSets as one commit.
void answer_changeset(Call& call);
/// A guarded search, with the caller's groups. Only a build with quadrille::search has it.
void answer_search(Call& call);

void answer_tables(Call& call);
void answer_info(Call& call);

void answer_backup(Call& call);
void answer_health(Call& call);
void answer_metrics(Call& call);

/// The query page and its files. They take no notice of parameters, which other sites add to links.
void answer_asset(Call& call);

}  // namespace quadrille::server
