#include "apps/cli/arguments/reading.hpp"

#include <filesystem>

#include <fmt/core.h>

#include "apps/cli/arguments/endpoint_access.hpp"
#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/values.hpp"
#include "apps/cli/process/failure.hpp"

namespace quadrille::cli {

void add_allow_remote(Syntax& syntax, std::vector<std::string>& prefixes,
                      const std::string& users) {
  syntax.add("--allow-remote", &prefixes, "Opens addresses that start so to " + users)
      .takes("PREFIX");
}

void add_contexts(Syntax& syntax, Contexts& contexts, const std::string& remote_users) {
  syntax.add("--contexts", &contexts.folders, "Holds JSON-LD contexts, each as HOST/PATH")
      .takes("DIR");
  add_allow_remote(syntax, contexts.allowed_addresses, remote_users);
}

Option& add_reading(Syntax& syntax, Reading& reading) {
  Option& format = syntax
                       .add("--from", &reading.format,
                            "nt, nq, ttl, trig, rdf, jsonld or a media type (default: guessed)")
                       .takes("F")
                       .suggests({"nt", "nq", "ttl", "trig", "rdf", "jsonld"});
  add_base(syntax, reading.base);
  add_contexts(syntax, reading.contexts);
  return format;
}

void add_tolerance(Syntax& syntax, Reading& reading) {
  syntax.add("--lenient", &reading.lenient, "Mends sloppy IRIs, and skips what cannot be read");
  syntax.add("--decode-triple-terms", &reading.decode_triple_terms,
             "Reads urn:rdf4j:triple: IRIs as triple terms");
}

std::vector<std::string> allowed_addresses_of(const std::vector<std::string>& prefixes) {
  // A mistake here would otherwise show only as the refusal of some later request.
  for (const std::string& prefix : prefixes) {
    if (!names_endpoint(prefix)) {
      throw UsageError(fmt::format(
          "--allow-remote takes the start of an http or https address, not '{}'", prefix));
    }
  }
  return prefixes;
}

JsonLdContexts contexts_of(const Contexts& contexts) {
  for (const std::string& folder : contexts.folders) {
    if (std::error_code unknown; !std::filesystem::is_directory(folder, unknown)) {
      throw UsageError("--contexts takes a directory, and there is none at " + folder);
    }
  }
  return {{contexts.folders.begin(), contexts.folders.end()},
          allowed_addresses_of(contexts.allowed_addresses)};
}

ReadOptions read_options_of(const Reading& reading) {
  return {
      .format = reading.format ? std::optional(rdf_format_argument(*reading.format)) : std::nullopt,
      .base = base_argument(reading.base),
      .lenient = reading.lenient,
      .decode_triple_terms = reading.decode_triple_terms,
      .contexts = contexts_of(reading.contexts)};
}

}  // namespace quadrille::cli
