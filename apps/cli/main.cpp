// The command line's grammar and help. CLI11 is slow to compile, so no other file includes it.

#include <csignal>
#include <functional>
#include <iostream>
#include <memory>

#include <CLI/CLI.hpp>

#include "apps/allocator/allocator.hpp"
#include "apps/cli/verbs.hpp"
#include "quadrille/store.hpp"

namespace quadrille::cli {
namespace {

constexpr const char* program_footer = R"(Examples:
  quadrille load shop.db catalogue.ttl.gz
  quadrille query shop.db 'SELECT ?name { ?product rdfs:label ?name } LIMIT 10'
  quadrille query catalogue.ttl --file report.rq --format csv
  quadrille load --help

STORE is a directory, which load, update, infer and serve create. The verbs that only read also
take an RDF file, or a folder of them, in its place. A - stands for standard input.

Exit status: 0 done, 1 bad input or a refused request, 2 wrong usage, 3 a store or I/O failure.)";

void add_written_store(CLI::App& verb, std::string& store) {
  verb.add_option("STORE", store, "The store's directory, created if need be")->required();
}

void add_read_store(CLI::App& verb, std::string& store) {
  verb.add_option("STORE", store, "A store's directory, an RDF file or folder, or -")->required();
}

void add_existing_store(CLI::App& verb, std::string& store) {
  verb.add_option("STORE", store, "A store's directory")->required();
}

void add_mapping([[maybe_unused]] CLI::App& verb,
                 [[maybe_unused]] std::optional<std::string>& mapping) {
#ifdef QUADRILLE_WITH_MAPPED
  verb.add_option("--mapping", mapping,
                  "In R3M, for a STORE that is sqlite:FILE or postgresql://...")
      ->type_name("FILE");
#endif
}

void add_keep(CLI::App& verb, std::optional<std::uint32_t>& keep) {
  verb.add_option("--keep", keep, "Removes all but the latest N backups")
      ->type_name("N")
      ->check(CLI::Range(1, 1'000'000).description(""));
}

void add_timeout(CLI::App& verb, std::optional<double>& seconds) {
  verb.add_option("--timeout", seconds, "Gives up after so long")->type_name("SECONDS");
}

void add_base(CLI::App& verb, std::string& base) {
  verb.add_option("--base", base, "Resolves relative IRIs (default: the file's own IRI)")
      ->type_name("IRI");
}

void add_allow_remote(CLI::App& verb, std::vector<std::string>& prefixes,
                      const std::string& users) {
  verb.add_option("--allow-remote", prefixes, "Opens the addresses that start so to " + users)
      ->type_name("PREFIX")
      ->allow_extra_args(false);
}

void add_contexts(CLI::App& verb, Contexts& contexts,
                  const std::string& remote_users = "JSON-LD contexts") {
  verb.add_option("--contexts", contexts.folders, "Holds JSON-LD contexts, each as HOST/PATH")
      ->type_name("DIR")
      ->allow_extra_args(false);
  add_allow_remote(verb, contexts.allowed_addresses, remote_users);
}

void add_reading(CLI::App& verb, const std::string& format_option, Reading& reading) {
  verb.add_option(format_option, reading.format,
                  "nt, nq, ttl, trig, rdf, jsonld or a media type (default: guessed)")
      ->type_name("F");
  add_base(verb, reading.base);
  add_contexts(verb, reading.contexts);
}

void add_tolerance(CLI::App& verb, Reading& reading) {
  verb.add_flag("--lenient", reading.lenient, "Mends sloppy IRIs, and skips what cannot be read");
  verb.add_flag("--decode-triple-terms", reading.decode_triple_terms,
                "Reads urn:rdf4j:triple: IRIs as triple terms");
}

void add_writing(CLI::App& verb, Writing& writing) {
  verb.add_flag("--canonical", writing.canonical, "Writes nt and nq in canonical form");
  verb.add_flag("--abbreviated", writing.abbreviated, "Writes rdf with typed and nested nodes");
  verb.add_flag("--encode-triple-terms", writing.encode_triple_terms,
                "Writes triple terms as urn:rdf4j:triple: IRIs");
  verb.add_option("--reification", writing.reification,
                  "Turns triple terms into rdf:Statement nodes, or the reverse")
      ->type_name("classic|terms");
}

void add_output_format(CLI::App& verb, std::string& format) {
  verb.add_option("--format", format, "nq (default), nt, ttl, trig, rdf, jsonld or a media type")
      ->type_name("F");
}

void add_request(CLI::App& verb, const std::string& name, RequestSource& request) {
  CLI::Option* text = verb.add_option(name, request.text, "The SPARQL text, or -");
  verb.add_option("--file", request.file, "Reads the SPARQL text from a file")
      ->type_name("FILE")
      ->excludes(text);
  add_base(verb, request.base);
}

void add_spreadsheet_safe(CLI::App& verb, bool& is_wanted) {
  verb.add_flag("--spreadsheet-safe", is_wanted,
                "Keeps a csv cell that starts with = + - or @ from being a formula");
}

void add_report_format(CLI::App& verb, std::string& format) {
  verb.add_option("--format", format, "text (default) or json")->type_name("F");
}

void add_layout(CLI::App& verb, std::optional<std::string>& layout) {
  verb.add_option("--layout", layout,
                  "Discovers property tables, has none, or has those that an R3M file declares\n"
                  "(default: as the store has it; auto for a new one)")
      ->type_name("auto|none|FILE");
}

void add_feedback(CLI::App& verb, FeedbackRequest& feedback) {
  verb.add_option("--on-mismatch", feedback.on_mismatch,
                  "For a statement that a strict table has no place for (default: abort)")
      ->type_name("abort|leave-out")
      ->check(CLI::IsMember({"abort", "leave-out"}).description(""));
  verb.add_option("--feedback", feedback.format,
                  "Also writes the layout's findings to standard output, as ttl or nt")
      ->type_name("F");
}

[[maybe_unused]] void add_query_inference(CLI::App& verb, QueryInference& inference) {
  const char* group = "Inference for this query alone";
  CLI::Option* rules = verb.add_option("--rules", inference.rules,
                                       "Applies these rules in memory, in place of the store's")
                           ->type_name("NAME|FILE")
                           ->group(group);
  verb.add_flag("--rdfs", inference.rdfs, "Rewrites the query by the data's RDFS schema")
      ->excludes(rules)
      ->group(group);
  verb.add_option("--ontology", inference.ontology, "The same, with this schema as well")
      ->type_name("FILE")
      ->excludes(rules)
      ->group(group);
  verb.add_option("--premises", inference.premises, "Takes these statements to be true too")
      ->type_name("FILE")
      ->allow_extra_args(false)
      ->group(group);
}

void declare(CLI::App& verb, LoadVerb& load) {
  verb.description("Add RDF files to a store, all of them or none");
  add_written_store(verb, load.store);
  verb.add_option("FILE", load.files, "RDF files (also .gz, .bz2, .zst), folders, or -")
      ->required();
  add_reading(verb, "--format", load.reading);
  add_tolerance(verb, load.reading);
  verb.add_option("--graph", load.graph, "Receives the statements that name no graph")
      ->type_name("IRI");
  add_layout(verb, load.layout);
  add_mapping(verb, load.mapping);
  add_feedback(verb, load.feedback);
  verb.footer(R"(Examples:
  quadrille load shop.db catalogue.ttl offers.nt.gz
  xzcat dump.nt.xz | quadrille load shop.db - --graph urn:shop:dump --memory 2G)");
}

void declare(CLI::App& verb, QueryVerb& query) {
  verb.description("Run a SPARQL query");
  verb.add_option("STORE", query.store,
                  "A store's directory, an RDF file or folder, -, or an endpoint's address")
      ->required();
  add_request(verb, "QUERY", query.request);
  add_mapping(verb, query.mapping);
  verb.add_option("--with", query.companions,
                  "Adds the statements of another store, file or database")
      ->type_name("STORE")
      ->allow_extra_args(false);
  add_contexts(verb, query.contexts, "SERVICE and JSON-LD contexts");
  verb.add_option("--format", query.format,
                  "SELECT and ASK: table (default), json, xml, csv, tsv, star-json, star-xml\n"
                  "CONSTRUCT and DESCRIBE: ttl (default), nt, nq, trig, rdf, jsonld")
      ->type_name("F");
  add_spreadsheet_safe(verb, query.writing.spreadsheet_safe);
  add_writing(verb, query.writing);
  verb.add_flag("--union-default-graph", query.union_default_graph,
                "Makes the default graph the union of all graphs");
  add_timeout(verb, query.timeout_seconds);
  verb.add_flag("--explain", query.explain, "Prints the plan instead of running it");
  verb.add_flag("--analyze", query.analyze, "Runs the plan and prints it with rows and times");
  verb.add_flag("--subgraph", query.subgraph,
                "Prints the statements that the answers rest on (default format: trig)")
      ->excludes("--explain", "--analyze");
  verb.add_flag("--asserted", query.asserted, "Leaves out inferences");
#ifdef QUADRILLE_WITH_MODEL
  verb.add_option("--language", query.language, "That of the query (default: sparql)")
      ->type_name("sparql|rdql")
      ->check(CLI::IsMember({"sparql", "rdql"}).description(""));
#endif
#ifdef QUADRILLE_WITH_INFER
  add_query_inference(verb, query.inference);
#endif
  verb.footer(
      R"(The prefixes rdf:, rdfs:, xsd:, owl: and qd: need no declaration, nor do those of the
loaded files. An endpoint is sent $QUADRILLE_TOKEN, or $QUADRILLE_USER and $QUADRILLE_PASSWORD.

Examples:
  quadrille query shop.db 'SELECT ?class (COUNT(*) AS ?n) { ?s a ?class } GROUP BY ?class'
  quadrille query shop.db --file report.rq --format csv > report.csv
  quadrille query catalogue.ttl 'DESCRIBE <urn:shop:kettle>')");
}

void declare(CLI::App& verb, UpdateVerb& update) {
  verb.description("Run a SPARQL Update request as one transaction");
  verb.add_option("STORE", update.store,
                  "The store's directory, created if need be, or an endpoint's address")
      ->required();
  add_request(verb, "UPDATE", update.request);
  add_mapping(verb, update.mapping);
  add_allow_remote(verb, update.allowed_addresses, "LOAD, SERVICE and JSON-LD contexts");
  add_timeout(verb, update.timeout_seconds);
  add_feedback(verb, update.feedback);
  verb.add_flag("--asserted", update.asserted, "Keeps WHERE from matching inferences");
  verb.footer(R"(Examples:
  quadrille update shop.db 'INSERT DATA { <urn:shop:kettle> rdfs:label "Kettle" }'
  quadrille update shop.db --file prices.ru)");
}

void declare(CLI::App& verb, DumpVerb& dump) {
  verb.description("Write a store's statements to standard output");
  add_read_store(verb, dump.store);
  add_mapping(verb, dump.mapping);
  add_contexts(verb, dump.contexts);
  add_output_format(verb, dump.format);
  add_writing(verb, dump.writing);
  verb.add_option("--graph", dump.graph, "Writes only this graph: an IRI, or the word default")
      ->type_name("IRI");
  verb.add_flag("--inferred", dump.inferred, "Writes the inferred statements too");
  verb.footer(R"(Examples:
  quadrille dump shop.db | gzip > shop.nq.gz
  quadrille dump shop.db --graph urn:shop:offers --format ttl)");
}

void declare(CLI::App& verb, ConvertVerb& convert) {
  verb.description("Write RDF in another syntax to standard output");
  verb.add_option("FILE", convert.file, "An RDF file or folder, or -")->required();
  add_reading(verb, "--from", convert.reading);
  add_tolerance(verb, convert.reading);
  add_output_format(verb, convert.format);
  add_writing(verb, convert.writing);
  verb.footer(R"(Examples:
  quadrille convert ontology.owl --format ttl
  quadrille convert dump.nq.bz2 --lenient --reification terms | zstd > clean.nq.zst)");
}

void declare(CLI::App& verb, ValidateVerb& validate) {
  verb.description("Check the syntax of RDF files, queries and updates");
  verb.add_option("FILE", validate.files,
                  "RDF files or folders, queries (.rq), updates (.ru), or - for RDF")
      ->required();
  add_reading(verb, "--format", validate.reading);
  verb.footer("Example:\n  quadrille validate catalogue.ttl queries/*.rq");
}

void declare(CLI::App& verb, InfoVerb& info) {
  verb.description("Show how much a store holds");
  add_read_store(verb, info.store);
  add_report_format(verb, info.format);
  verb.footer("Example:\n  quadrille info shop.db --format json");
}

void declare(CLI::App& verb, TablesVerb& tables) {
  verb.description("Show the property tables found in the data");
  add_read_store(verb, tables.store);
  verb.add_option("--format", tables.format, "text (default), json, or ttl for a layout to edit")
      ->type_name("F");
  verb.footer(R"(Examples:
  quadrille tables shop.db
  quadrille tables catalogue.ttl --format ttl > layout.ttl)");
}

void declare(CLI::App& verb, OptimizeVerb& optimize) {
  verb.description("Rebuild a store: lay its tables anew, drop unused terms, compact");
  add_existing_store(verb, optimize.store);
  add_layout(verb, optimize.layout);
  verb.footer(R"(No statement changes. It needs room on the disk for a second copy of the store.

Examples:
  quadrille optimize shop.db
  quadrille optimize shop.db --layout layout.ttl)");
}

[[maybe_unused]] void declare(CLI::App& verb, InferVerb& infer) {
  verb.description("Give a store rules, check its consistency, or ask why a statement holds");
  verb.add_option("STORE", infer.store,
                  "A store's directory; with --validate or --why also an RDF file")
      ->required();
  verb.add_option("--rules", infer.rules,
                  "transitive, rdf, rdfs-core, rdfs, owl2rl, a file in Jena's syntax, or off.\n"
                  "Every commit then keeps the inferences current")
      ->type_name("NAME|FILE");
  verb.add_option("--graphs", infer.graphs,
                  "Whether rules read each graph by itself (default), or all as one")
      ->type_name("separate|merged")
      ->check(CLI::IsMember({"separate", "merged"}).description(""));
  verb.add_option("--max-rounds", infer.max_rounds,
                  "For recursive rules that compute terms (default: 2000)")
      ->type_name("N");
  verb.add_option("--max-computations", infer.max_computations,
                  "For the same, beyond 20 a statement (default: 2000000)")
      ->type_name("N");
  CLI::Option* validate =
      verb.add_flag("--validate", infer.validate,
                    "Reports what contradicts OWL 2 RL or a datatype; the exit status is then 1");
  CLI::Option* why =
      verb.add_option("--why", infer.why, "Prints how a statement, as in SPARQL, is derived")
          ->type_name("STATEMENT")
          ->excludes(validate);
  verb.add_option("--graph", infer.graph, "The graph of that statement")
      ->type_name("IRI")
      ->needs(why);
  verb.footer(R"(Without options, it shows the rules that the store has. With --validate or --why,
--rules applies in memory, and the store stays as it is.

Examples:
  quadrille infer campus.db --rules owl2rl
  quadrille infer campus.db --why 'ex:ada a ex:Person'
  quadrille infer campus.db --validate)");
}

[[maybe_unused]] void add_search_rules(CLI::App& verb, SearchRules& rules) {
  verb.add_option("--page-size", rules.page_size,
                  "The resources on a page of a search (default: 25)")
      ->type_name("N")
      ->check(CLI::Range(1, 100'000).description(""));
  verb.add_flag("--private", rules.is_private, "Hides from searches what has no qd:viewableBy");
}

[[maybe_unused]] void declare(CLI::App& verb, SearchVerb& search) {
  verb.description(
      "Run a guarded search: a page of resources, without what the caller may not see");
  add_read_store(verb, search.store);
  add_request(verb, "QUERY", search.request);
  verb.add_option("--as", search.groups, "A group that the caller is in")
      ->type_name("IRI")
      ->allow_extra_args(false);
  add_search_rules(verb, search.rules);
  verb.add_option("--format", search.format, "jsonld (default), ttl or rdf")->type_name("F");
  const CLI::Validator is_schema = CLI::IsMember({"simple", "complex"}).description("");
  verb.add_option("--schema", search.schema,
                  "Whether the query sees values as nodes (default: if it asks for them)")
      ->type_name("simple|complex")
      ->check(is_schema);
  verb.add_option("--result-schema", search.result_schema,
                  "The same for the results (default: as the query)")
      ->type_name("simple|complex")
      ->check(is_schema);
  add_timeout(verb, search.timeout_seconds);
  verb.footer(
      R"(The query is a CONSTRUCT that marks one variable qd:isMainResource true. OFFSET is the page, from 0.

Example:
  quadrille search letters.db --file between.rq --as https://letters.example/group/editors)");
}

[[maybe_unused]] void declare(CLI::App& verb, IndexTextVerb& index) {
  verb.description("Give a store a full-text index, which every commit then keeps current");
  add_existing_store(verb, index.store);
  CLI::Option* property =
      verb.add_option("--property", index.properties, "Indexes only its strings (default: all)")
          ->type_name("IRI")
          ->allow_extra_args(false);
  verb.add_flag("--off", index.is_off, "Removes the index")->excludes(property);
  verb.footer(R"(Examples:
  quadrille index-text shop.db --property http://purl.org/stuff/rev#text
  quadrille query shop.db 'SELECT * { ?review rev:text ?text FILTER qd:matchText(?text, "kettle*") }')");
}

[[maybe_unused]] void declare(CLI::App& verb, StandoffVerb& standoff) {
  verb.description("Write a text with its tags as XML, or import XML as such a text");
  add_existing_store(verb, standoff.store);
  verb.add_option("VALUE", standoff.value, "The IRI of the text's node")->required();
  CLI::Option* file =
      verb.add_option("--import", standoff.imported,
                      "Makes VALUE of it, as a new version of any value that is there")
          ->type_name("FILE");
  file->needs(verb.add_option("--resource", standoff.resource, "What has the text")
                  ->type_name("IRI")
                  ->needs(file));
  file->needs(verb.add_option("--property", standoff.property, "By which it has it")
                  ->type_name("IRI")
                  ->needs(file));
  verb.footer(R"(Examples:
  quadrille standoff letters.db urn:text:7 --import 7.xml --resource urn:letter:7 --property urn:text
  quadrille standoff letters.db urn:text:7 > 7.xml)");
}

void declare(CLI::App& verb, CheckVerb& check) {
  verb.description("Read a whole store, and say what is wrong with it");
  add_existing_store(verb, check.store);
  verb.footer("The exit status is 3 if it is damaged.\n\nExample:\n  quadrille check shop.db");
}

void declare(CLI::App& verb, BackupVerb& backup) {
  verb.description("Add a backup of a store to a folder, while writes go on");
  add_existing_store(verb, backup.store);
  verb.add_option("BACKUPS", backup.backups, "The folder, created if need be")->required();
  add_keep(verb, backup.keep);
  verb.footer("Example:\n  quadrille backup shop.db shop.backups --keep 7");
}

void declare(CLI::App& verb, BackupsVerb& backups) {
  verb.description("List, verify or prune the backups in a folder");
  verb.add_option("BACKUPS", backups.backups, "A folder of backups")->required();
  verb.add_flag("--verify", backups.verify, "Reads each against its checksums");
  add_keep(verb, backups.keep);
  verb.footer("Example:\n  quadrille backups shop.backups --verify");
}

void declare(CLI::App& verb, RestoreVerb& restore) {
  verb.description("Make a new store from a backup");
  verb.add_option("BACKUPS", restore.backups, "A folder of backups")->required();
  verb.add_option("STORE", restore.store, "A directory that is missing or empty")->required();
  verb.add_option("--id", restore.id, "Which backup (default: the latest)")->type_name("N");
  verb.footer("Example:\n  quadrille restore shop.backups recovered.db --id 3");
}

[[maybe_unused]] void declare(CLI::App& verb, SqlVerb& sql) {
  verb.description("Read and write the tables in SQL");
  add_read_store(verb, sql.store);
  verb.add_option("SQL", sql.statements, "Without it, a prompt or a script on standard input");
  verb.add_option("--format", sql.format, "table (default), csv or json")->type_name("F");
  add_spreadsheet_safe(verb, sql.spreadsheet_safe);
  verb.footer(R"(Examples:
  quadrille sql shop.db .schema
  quadrille sql shop.db 'SELECT vendor, count(*) FROM offer GROUP BY vendor' --format csv
  quadrille sql shop.db < prices.sql)");
}

[[maybe_unused]] void declare(CLI::App& verb, MapVerb& map) {
  verb.description("Print a mapping that shows a SQL database as a graph");
  verb.add_option("DATABASE", map.database, "sqlite:FILE or postgresql://USER@HOST/DATABASE")
      ->required();
  verb.add_option("--base", map.base, "Starts every IRI (default: http://example.org/)")
      ->type_name("IRI");
  verb.footer(R"(PostgreSQL's password may be in the address, in $PGPASSWORD or in ~/.pgpass.

Examples:
  quadrille map sqlite:library.sqlite --base https://library.example/ > library.r3m.ttl
  quadrille dump sqlite:library.sqlite --mapping library.r3m.ttl)");
}

[[maybe_unused]] void declare(CLI::App& verb, ExportVerb& exporting) {
  verb.description("Write a store to a SQL database as typed tables, and print their mapping");
  add_read_store(verb, exporting.store);
  verb.add_option("DATABASE", exporting.database, "sqlite:FILE or postgresql://USER@HOST/DATABASE")
      ->required();
  verb.add_option("--shard", exporting.shards,
                  "Partitions each table by subject over DATABASE and these")
      ->type_name("postgresql://...")
      ->allow_extra_args(false);
  verb.footer(R"(Keep the mapping: it is the way back from the tables to the graph.

Examples:
  quadrille export shop.db sqlite:shop.sqlite > shop.r3m.ttl
  quadrille export shop.db postgresql://one/shop --shard postgresql://two/shop > shop.r3m.ttl)");
}

[[maybe_unused]] void add_server_limits(CLI::App& verb, ServerLimits& limits) {
  const auto add = [&](const char* name, auto& value, const char* type, const char* description) {
    return verb.add_option(name, value, description)->type_name(type)->group("Limits");
  };
  const CLI::Validator is_count = CLI::Range(1, 100'000).description("");
  add("--timeout", limits.timeout, "SECONDS", "For a query or an update (default: 300)");
  add("--write-wait", limits.write_wait, "SECONDS", "For the turn to write (default: 60)");
  add("--client-timeout", limits.client_timeout, "SECONDS", "For a slow client (default: 30)");
  add("--idle-timeout", limits.idle_timeout, "SECONDS", "Between two requests (default: 60)");
  add("--drain-timeout", limits.drain_timeout, "SECONDS", "To finish on SIGTERM (default: 5)");
  add("--max-connections", limits.max_connections, "N", "Open at once (default: 512)")
      ->check(is_count);
  add("--max-queries", limits.max_queries, "N", "Running at once (default: 128)")->check(is_count);
  add("--max-request", limits.max_request, "SIZE", "A query, update or ChangeSet (default: 16M)");
  add("--max-upload", limits.max_upload, "SIZE", "RDF sent to /store (default: 16G)");
  add("--query-memory", limits.query_memory, "SIZE", "For each query (default: half of --memory)");
  add("--query-disk", limits.query_disk, "SIZE",
      "For its temporary files (default: 64 times that)");
}

[[maybe_unused]] void declare(CLI::App& verb, ServeVerb& serve) {
  verb.description("Serve a store over HTTP: SPARQL, the Graph Store Protocol and a query page");
  verb.add_option("STORE", serve.store, "A store's directory, created if need be, or RDF to read")
      ->required();
  add_mapping(verb, serve.mapping);
  verb.add_option("--bind", serve.bind, "Port 0 takes a free one (default: 127.0.0.1:7878)")
      ->type_name("HOST:PORT");
  verb.add_option("--public-url", serve.public_url, "Where a reverse proxy shows this server")
      ->type_name("URL");
  verb.add_flag("--read-only", serve.read_only, "Refuses writes, and follows another process's");
  verb.add_flag("--union-default-graph", serve.union_default_graph,
                "Makes the default graph of queries the union of all graphs");
  verb.add_option("--access", serve.access, "Says who may do what; see quadrille credential")
      ->type_name("FILE");
  verb.add_option("--backups", serve.backups, "Receives the backups of POST /backup")
      ->type_name("DIR");
  add_keep(verb, serve.keep);
  verb.add_option("--cors", serve.cors_origins,
                  "Admits the pages of an origin, or with * any page's reads")
      ->type_name("ORIGIN")
      ->allow_extra_args(false);
  add_contexts(verb, serve.contexts);
  verb.get_option("--allow-remote")
      ->description("Lets SERVICE, LOAD and JSON-LD reach the addresses that start so");
  verb.add_option("--log", serve.log, "Receives a line for each request (default: standard error)")
      ->type_name("FILE|off");
  verb.add_option("--spool", serve.spool, "Holds long bodies as they arrive (default: STORE)")
      ->type_name("DIR");
#ifdef QUADRILLE_WITH_SEARCH
  add_search_rules(verb, serve.search);
#endif
  add_server_limits(verb, serve.limits);
  verb.footer(R"(Without --access, anyone may write on a loopback address, and only read on another.

Examples:
  quadrille serve shop.db
  quadrille serve shop.db --bind 0.0.0.0:7878 --access shop.access --backups shop.backups)");
}

[[maybe_unused]] void declare(CLI::App& verb, CredentialVerb& credential) {
  verb.description("Make a line for a server's access file, with a new token or a password");
  verb.add_option("NAME", credential.name, "Whose it is")->required();
  verb.add_option("--right", credential.right, "What they may do (default: read)")
      ->type_name("search|read|write|admin");
  verb.add_option("--group", credential.groups, "A group that they belong to")
      ->type_name("IRI")
      ->allow_extra_args(false);
  verb.add_flag("--password", credential.password,
                "Reads a password from standard input, instead of making a token");
  verb.footer(R"(The line holds only a hash. A token is shown once, on standard error.

Examples:
  quadrille credential importer --right write >> shop.access
  quadrille credential ada --right admin --password >> shop.access)");
}

class CommandLine {
 public:
  CommandLine() {
    program_.set_version_flag("--version", "quadrille " + std::string(version()));
    program_.require_subcommand(0, 1);
    program_.footer(program_footer);
    program_.get_formatter()->label("SUBCOMMAND", "VERB");
    add_verb<LoadVerb>("load");
    add_verb<QueryVerb>("query");
    add_verb<UpdateVerb>("update");
    add_verb<DumpVerb>("dump");
    add_verb<ConvertVerb>("convert");
    add_verb<ValidateVerb>("validate");
    add_verb<InfoVerb>("info");
    add_verb<TablesVerb>("tables");
#ifdef QUADRILLE_WITH_SQL
    add_verb<SqlVerb>("sql");
#endif
#ifdef QUADRILLE_WITH_MAPPED
    add_verb<MapVerb>("map");
    add_verb<ExportVerb>("export");
#endif
#ifdef QUADRILLE_WITH_INFER
    add_verb<InferVerb>("infer");
#endif
#ifdef QUADRILLE_WITH_SEARCH
    add_verb<IndexTextVerb>("index-text");
    add_verb<SearchVerb>("search");
    add_verb<StandoffVerb>("standoff");
#endif
#ifdef QUADRILLE_WITH_SERVER
    add_verb<ServeVerb>("serve");
    add_verb<CredentialVerb>("credential");
#endif
    add_verb<OptimizeVerb>("optimize");
    add_verb<CheckVerb>("check");
    add_verb<BackupVerb>("backup");
    add_verb<BackupsVerb>("backups");
    add_verb<RestoreVerb>("restore");
  }

  ExitStatus run(int argument_count, char** arguments) {
    try {
      program_.parse(argument_count, arguments);
    } catch (const CLI::Success& help_or_version) {
      program_.exit(help_or_version);
      return ExitStatus::done;
    } catch (const CLI::ParseError& error) {
      const std::vector<CLI::App*> verbs = program_.get_subcommands();
      const std::string verb = verbs.empty() ? "" : verbs.front()->get_name() + " ";
      throw UsageError(error.what() + ("\nSee quadrille " + verb + "--help."));
    }
    if (!chosen_) {
      std::cerr << program_.help();
      return ExitStatus::wrong_usage;
    }
    allocator::tune(resources_.memory.has_value());
    return chosen_(resources_);
  }

 private:
  template <typename Verb>
  void add_verb(const std::string& name) {
    const auto arguments = std::make_shared<Verb>();
    CLI::App& verb = *program_.add_subcommand(name)->group("Verbs");
    declare(verb, *arguments);
    verb.add_option("--memory", resources_.memory, "Such as 512M or 2G (default: half of all)")
        ->type_name("SIZE");
    verb.add_option("--threads", resources_.threads, "The most threads (default: one a core)")
        ->type_name("N")
        ->check(CLI::Range(1, 4096).description(""));
    verb.callback([this, arguments] { chosen_ = std::bind_front(&Verb::run, arguments); });
  }

  CLI::App program_{"Quadrille, an RDF quad store that finds the tables in a graph.", "quadrille"};
  Resources resources_;
  std::function<ExitStatus(const Resources&)> chosen_;
};

}  // namespace
}  // namespace quadrille::cli

int main(int argument_count, char** arguments) {
  std::ios::sync_with_stdio(false);
  // A message that nobody reads must not cut a write short. StandardOutput sees to results.
  std::signal(SIGPIPE, SIG_IGN);
  // A limit on the size of files is then a failed write like any other.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return static_cast<int>(quadrille::cli::CommandLine().run(argument_count, arguments));
  } catch (const std::exception& failure) {
    return static_cast<int>(
        quadrille::cli::report_failure(failure, {arguments, arguments + argument_count}));
  }
}
