// The command line of quadrille-bench. CLI11 is slow to compile, so no other file includes it.

#include <iostream>
#include <stdexcept>

#include <CLI/CLI.hpp>

#include "apps/notation/quantities.hpp"
#include "datasets/generator.hpp"
#include "datasets/university.hpp"
#include "perf/verbs.hpp"
#include "quadrille/error.hpp"
#include "quadrille/store.hpp"

namespace quadrille::perf {
namespace {

// The same as those of the quadrille program.
constexpr int status_done = 0;
constexpr int status_bad_input = 1;
constexpr int status_wrong_usage = 2;
constexpr int status_failure = 3;

void declare(CLI::App& verb, GenerateVerb& generate) {
  verb.description(
      "Write a shop in the shape of the Berlin SPARQL Benchmark's, an irregular graph, "
      "or universities with an ontology");
  verb.add_option("--shape", generate.shape, "The kind of data (default: shop)")
      ->check(CLI::IsMember({"shop", "irregular", "university"}));
  verb.add_option("--products", generate.products, "A shop's scale: about 355 triples each")
      ->check(CLI::Range(std::int64_t{1}, datasets::most_products));
  verb.add_option("--triples", generate.triples, "The scale of the other shapes, roughly")
      ->check(CLI::Range(datasets::university_triples.low, datasets::university_triples.high));
  verb.add_option("--seed", generate.seed, "The same seed gives the same data (default: 1)");
  verb.add_option("--format", generate.format, "nt, ttl or trig (default: by the name, else nt)");
  verb.add_option("--output", generate.output, "A file, or - for standard output")->required();
  verb.footer(R"(Examples:
  quadrille-bench generate --products 1000 --output shop.ttl
  quadrille-bench generate --shape irregular --triples 1000000 --output graph.nt
  quadrille-bench generate --shape university --triples 1000000 --output universities.nt
  quadrille-bench generate --products 28480 --output - | quadrille load shop.db -)");
}

CLI::Option* add_seconds(CLI::App& verb, const std::string& name, auto& time,
                         const std::string& description) {
  const auto set = [&time](double seconds) {
    time = std::chrono::ceil<std::chrono::milliseconds>(std::chrono::duration<double>(seconds));
  };
  return verb.add_option_function<double>(name, set, description)->check(CLI::Range(0.001, 1e6));
}

void declare(CLI::App& verb, Schedule& schedule) {
  verb.add_option("--clients", schedule.clients, "Clients at once (default: 1)")
      ->check(CLI::Range(1, 1024));
  verb.add_option("--warm-ups", schedule.warm_ups, "Untimed mixes (default: 1)")
      ->check(CLI::Range(0, 1'000'000));
  verb.add_option("--repeats", schedule.repeats, "Timed mixes, over all clients (default: 5)")
      ->check(CLI::Range(1, 1'000'000));
  add_seconds(verb, "--timeout", schedule.time_limit, "Seconds for a request (default: 60)");
  CLI::Option* duration =
      add_seconds(verb, "--duration", schedule.duration, "Seconds after which no mix is started");
  verb.add_flag("--loop", schedule.loops, "Repeat the timed mixes for the whole duration")
      ->needs(duration);
}

void declare(CLI::App& verb, RunVerb& run) {
  verb.description("Time a workload against a store or a SPARQL endpoint");
  verb.add_option("WORKLOAD", run.workloads, "Names (below), .rq and .ru files, or their folders")
      ->required();
  verb.add_option("--templates", run.templates, "The official BSBM templates, in place of ours");
  verb.add_option("--only", run.only, "Only these requests of the workload, between commas")
      ->delimiter(',')
      ->allow_extra_args(false);
  verb.add_option("--store", run.store, "A store, used through the library");
  CLI::Option* endpoint = verb.add_option("--endpoint", run.endpoint, "A SPARQL endpoint's URL");
  verb.add_option("--default-graph-uri", run.default_graph, "Sent with each request")
      ->needs(endpoint);
  CLI::Option* reference = verb.add_option("--reference", run.reference,
                                           "A store of the same data, to draw parameters from");
  verb.add_flag("--check", run.checks, "Compare the answers with the reference's")
      ->needs(reference);
  verb.add_option("--seed", run.seed, "The same seed gives the same parameters (default: 1)");
  declare(verb, run.schedule);
  verb.add_flag("--print", run.prints, "Print the timed requests instead of running them");
  verb.add_option("--json", run.json_output, "Also writes JSON to a file; - replaces the table");
  verb.footer(R"(Workloads on a shop: explore, explore-and-update, bi, analytics, lookups, changes.
On an irregular graph: irregular. On any data: patterns. Updates change the target's data.

Prints a Markdown table. The exit status is 1 if a request failed, timed out or was answered wrongly.

Examples:
  quadrille-bench run explore --store shop.db --warm-ups 50 --repeats 200 --clients 4
  quadrille-bench run bi --endpoint http://127.0.0.1:7878/sparql --reference shop.db --check
  quadrille-bench run explore --store shop.db --only similar --repeats 1 --print)");
}

void declare(CLI::App& verb, BaselineVerb& baseline) {
  verb.description("Print the seconds that RocksDB alone takes");
  verb.add_option("--write", baseline.write_folder, "For a synced write, in this new folder")
      ->check(CLI::NonexistentPath);
  verb.add_option("--open", baseline.open_store, "To open this store's files for reading");
}

#ifdef QUADRILLE_WITH_INFER
void declare(CLI::App& verb, InferVerb& inference) {
  verb.description("Time inference, and one-statement changes under it, and print JSON");
  verb.add_option("--store", inference.store, "A loaded store without rules, which is written to")
      ->required();
  verb.add_option("--rules", inference.rules, "A shipped set, such as rdfs or owl2rl")->required();
}
#endif

#ifdef QUADRILLE_WITH_MODEL
void declare(CLI::App& verb, EntitiesVerb& entities) {
  verb.description("Time the loading of entities against the equivalent SELECT, and print JSON");
  verb.add_option("--count", entities.count, "How many entities (default: 100000)")
      ->check(CLI::Range(1, 10'000'000));
}
#endif

#ifdef QUADRILLE_WITH_MAPPED
void declare(CLI::App& verb, MappedVerb& mapped) {
  verb.description("Time SPARQL over a mapped database against hand-written SQL");
  verb.add_option("--database", mapped.database, "An empty one: sqlite:FILE or postgresql://...")
      ->required();
  verb.add_option("--books", mapped.books, "The rows of the largest table (default: 100000)")
      ->check(CLI::Range(1000, 1'000'000));
  verb.add_option("--only", mapped.only, "Only the query of this name");
  verb.add_option("--repeats", mapped.repeats, "Of each request (default: 1000)")
      ->check(CLI::Range(20, 1'000'000));
}
#endif

#ifdef QUADRILLE_WITH_SEARCH
void declare(CLI::App& verb, WordsVerb& words) {
  verb.description("Time the search for a word in the reviews against CONTAINS");
  verb.add_option("--store", words.store, "A loaded shop, which is given a text index")->required();
}
#endif

void declare(CLI::App& verb, StoreOptions& options) {
  const auto set_memory = [&options](const std::string& size) {
    const std::optional<std::uint64_t> bytes = notation::parse_size(size);
    if (!bytes) {
      throw std::invalid_argument("--memory takes a size such as 512M or 2G");
    }
    options.memory = *bytes;
  };
  verb.add_option_function<std::string>("--memory", set_memory, "The most that a store may use");
  verb.add_option("--threads", options.threads, "The most that a store may use")
      ->check(CLI::Range(1, 4096));
}

/// Declares a verb, and sets `chosen` to its run if it is the one given.
template <typename Verb>
void add_verb(CLI::App& program, const std::string& name, StoreOptions& options,
              std::function<bool()>& chosen) {
  const auto verb = std::make_shared<Verb>();
  CLI::App& command = *program.add_subcommand(name);
  declare(command, *verb);
  declare(command, options);
  command.callback([verb, &options, &chosen] {
    chosen = [verb, &options] {
      if constexpr (std::is_same_v<Verb, RunVerb>) {
        return verb->run(options);
      } else if constexpr (requires { verb->run(options); }) {
        verb->run(options);
      } else {
        verb->run();
      }
      return true;
    };
  });
}

std::string usage_message(const CLI::App& program, const CLI::ParseError& error) {
  if (const std::vector<CLI::App*> given = program.get_subcommands(); !given.empty()) {
    return error.what() + ("; see quadrille-bench " + given.front()->get_name() + " --help");
  }
  std::string names;
  for (const CLI::App* verb : program.get_subcommands(nullptr)) {
    names += (names.empty() ? "" : ", ") + verb->get_name();
  }
  return "give one of the verbs " + names + "; see quadrille-bench --help";
}

int run_program(int argument_count, char** arguments) {
  CLI::App program("Generates benchmark data and times queries.", "quadrille-bench");
  program.set_version_flag("--version", "quadrille-bench " + std::string(version()));
  program.require_subcommand(1);
  StoreOptions options;
  std::function<bool()> chosen;
  add_verb<GenerateVerb>(program, "generate", options, chosen);
  add_verb<RunVerb>(program, "run", options, chosen);
  add_verb<BaselineVerb>(program, "baseline", options, chosen);
#ifdef QUADRILLE_WITH_INFER
  add_verb<InferVerb>(program, "infer", options, chosen);
#endif
#ifdef QUADRILLE_WITH_MODEL
  add_verb<EntitiesVerb>(program, "entities", options, chosen);
#endif
#ifdef QUADRILLE_WITH_SEARCH
  add_verb<WordsVerb>(program, "words", options, chosen);
#endif
#ifdef QUADRILLE_WITH_MAPPED
  add_verb<MappedVerb>(program, "mapped", options, chosen);
#endif
  try {
    program.parse(argument_count, arguments);
  } catch (const CLI::Success& help_or_version) {
    return program.exit(help_or_version);
  } catch (const CLI::ParseError& error) {
    throw std::invalid_argument(usage_message(program, error));
  }
  return chosen() ? status_done : status_bad_input;
}

int complain(const std::exception& failure, int status) {
  std::cerr << "quadrille-bench: " << failure.what() << '\n';
  return status;
}

}  // namespace
}  // namespace quadrille::perf

int main(int argument_count, char** arguments) {
  using namespace quadrille::perf;
  std::ios::sync_with_stdio(false);
  try {
    return run_program(argument_count, arguments);
  } catch (const std::invalid_argument& failure) {
    return complain(failure, status_wrong_usage);
  } catch (const quadrille::RequestError& failure) {
    return complain(failure, status_bad_input);
  } catch (const quadrille::SyntaxError& failure) {
    return complain(failure, status_bad_input);
  } catch (const quadrille::LimitError& failure) {
    return complain(failure, status_bad_input);
  } catch (const quadrille::CancelledError& failure) {
    return complain(failure, status_bad_input);
  } catch (const std::exception& failure) {
    return complain(failure, status_failure);
  }
}
