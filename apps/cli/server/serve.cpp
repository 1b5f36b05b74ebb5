#include <csignal>
#include <iostream>

#include <fmt/core.h>
#include <sys/resource.h>

#include "apps/cli/arguments/database_access.hpp"
#include "apps/cli/arguments/reading.hpp"
#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/process/interruption.hpp"
#include "apps/cli/server/server_arguments.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/server/server.hpp"

namespace quadrille::cli {
namespace {

struct ServeVerb {
  std::string store;
  std::optional<std::string> mapping;
  bool read_only = false;
  ServerArguments arguments;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void ServeVerb::declare(Syntax& syntax) {
  syntax.summary = "Serve a store over HTTP: SPARQL, the Graph Store Protocol and a query page";
  syntax.add("STORE", &store, "A store's directory, created if need be, or RDF to read").required();
  add_mapping(syntax, mapping);
  syntax.add("--read-only", &read_only, "Refuses writes, and follows another process's");
  arguments.declare(syntax);
  syntax.notes =
      "Without --access, anyone may write on a loopback address, and only read on another.";
  syntax.examples = {
      "quadrille serve shop.db",
      "quadrille serve shop.db --bind 0.0.0.0:7878 --access shop.access --backups shop.backups"};
}

server::StoreSource store_source_of(const ServeVerb& verb, const StoreOptions& options,
                                    const std::stop_token& stop) {
  if (names_database(verb.store) || verb.mapping) {
    return {
        .open =
            [=](OpenMode mode) { return *open_database(verb.store, verb.mapping, options, mode); },
        .is_read_only = verb.read_only};
  }
  if (names_documents(verb.store)) {
    // What was written to a store in memory would be lost.
    const LoadOptions loading{.contexts = contexts_of(verb.arguments.contexts), .stop = stop};
    return {.open = [=](OpenMode) { return open_for_reading(verb.store, options, loading); },
            .is_read_only = true};
  }
  return {.open = [=](OpenMode mode) { return open_existing(verb.store, options, mode); },
          .directory = verb.store,
          .is_read_only = verb.read_only};
}

/// The usual soft limit of 1,024 is there for select(), which nothing here calls.
void claim_all_descriptors() {
  rlimit descriptors{};
  ::getrlimit(RLIMIT_NOFILE, &descriptors);
  descriptors.rlim_cur = descriptors.rlim_max;
  ::setrlimit(RLIMIT_NOFILE, &descriptors);
}

ExitStatus ServeVerb::run(const StoreOptions& resources) const {
  claim_all_descriptors();
  if (arguments.log && arguments.log != "off") {
    // Whatever rotates the log may send this. The log goes on in the new file by itself.
    std::signal(SIGHUP, SIG_IGN);
  }
  const Interruption interruption;
  server::serve(
      server_options_of(arguments), store_source_of(*this, resources, interruption.token()),
      interruption.token(), [&](const server::Opening& opening) {
        std::cout << fmt::format("Serving {}{} at {}/\n", printable_argument(store),
                                 opening.takes_writes ? "" : ", for reading only,", opening.url)
                  << std::flush;
      });
  return ExitStatus::done;
}

}  // namespace

Verb serve_verb() {
  return verb_of<ServeVerb>("serve");
}

}  // namespace quadrille::cli
