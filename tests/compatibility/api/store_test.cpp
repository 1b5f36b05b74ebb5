#include "tests/compatibility/api/example.hpp"

namespace api {
namespace {

TEST(ApiStore, OpensInEachMode) {
  const ScratchDirectory scratch;
  const std::filesystem::path path = scratch / "store";
  EXPECT_FALSE(Store::exists(path));
  EXPECT_THROW(Store::open(path, {.mode = OpenMode::read_write}), IoError);
  Store store = Store::open(
      path,
      StoreOptions{.mode = OpenMode::create, .memory = 1U << 28U, .threads = 1, .page_rows = 64});
  store.load(document(":g { :s :p 1 }"));
  EXPECT_TRUE(Store::exists(path));
  EXPECT_THROW(Store::open(path), StoreInUseError);
  EXPECT_THROW((void)Store::open(path, {.mode = OpenMode::read_only}).begin(), WriteRefusedError);

  const StoreInfo info = store.info();
  EXPECT_EQ(info.quads, 1);
  EXPECT_EQ(info.inferred, 0);
  EXPECT_EQ(info.named_graphs, 1);
  EXPECT_GE(info.terms, 3);
  EXPECT_EQ(info.tables, 0);
  EXPECT_GT(info.bytes, 0);
  EXPECT_GE(info.format_version, 1);
  EXPECT_EQ(info.memory, 1U << 28U);
  EXPECT_THAT(store.check(), IsEmpty());
  EXPECT_THROW((void)store.check(stopped()), CancelledError);
  EXPECT_EQ(std::ranges::count(version(), '.'), 2);
}

TEST(ApiStore, LoadsFilesAndInputs) {
  ScratchDirectory scratch;
  Store store = Store::in_memory({.threads = 1});
  const std::filesystem::path file = scratch.write("a.ttl", prefixed(":s :p 1 ."));
  EXPECT_EQ(store.load(file).added, 1);
  EXPECT_EQ(store.load(file.string(), {.replace = Replace::nothing}).added, 0);
  const std::vector inputs{document(":s :p 2 ."), document(":g { :s :p 3 }")};
  EXPECT_EQ(store.load(inputs).statements, 2);
  EXPECT_THROW(store.load(inputs, {.triples_only = true}), WriteRefusedError);
  EXPECT_THROW(store.load(inputs, {.stop = stopped()}), CancelledError);
  EXPECT_EQ(store.snapshot().prefixes().at(""), "urn:ex:");
  store.load(inputs.front(), {.replace = Replace::everything});
  EXPECT_EQ(store.info().quads, 1);
}

TEST(ApiStore, ALoadHeedsItsOptions) {
  Store store = Store::in_memory();
  std::vector<LoadProgress> seen;
  const LoadOptions options{.format = RdfFormat::turtle,
                            .base = "http://example.org/",
                            .lenient = true,
                            .decode_triple_terms = true,
                            .contexts = {},
                            .max_document_bytes = 1000,
                            .graph = ex("g"),
                            .triples_only = true,
                            .replace = Replace::graph,
                            .layout = Layout::automatic,
                            .minimum_table_rows = 1,
                            .on_mismatch = OnMismatch::abort,
                            .on_progress = [&](const LoadProgress& now) { seen.push_back(now); },
                            .stop = {}};
  const LoadReport report =
      store.load(Input::text("<s> a <Thing> ; <p> 1 .\n<s> <p> .\n"), options);
  EXPECT_EQ(report.added, 2);
  EXPECT_TRUE(report.created_graph);
  EXPECT_THAT(report.feedback.findings, IsEmpty());
  EXPECT_EQ(report.omissions.skipped, 1);
  EXPECT_EQ(store.info().tables, 1);

  const LoadProgress start{.phase = LoadProgress::Phase::reading, .statements = 0, .fraction = 0};
  ASSERT_THAT(seen, Not(IsEmpty()));
  EXPECT_THAT(seen.back().phase,
              ::testing::AnyOf(LoadProgress::Phase::indexing, LoadProgress::Phase::committing));
  EXPECT_GT(seen.back().statements, start.statements);
  EXPECT_LE(seen.back().fraction.value_or(1), 1);
}

TEST(ApiStore, ABranchKeepsItsChangesToItself) {
  const Store store = store_with(":s :p 1 .");
  Store branch = Store::branch(store.snapshot());
  EXPECT_THAT(branch.update(prefixed("INSERT DATA { :s :p 2 }")).findings, IsEmpty());
  branch.update(Update("INSERT { ?s ?p ?new } WHERE { ?s ?p 1 }"),
                {.parameters = {{"new", number(3)}}});
  EXPECT_THAT(all_in(branch.find()), SizeIs(3));
  EXPECT_THAT(all_in(store.find({.subject = ex("s")})), SizeIs(1));
}

TEST(ApiStore, BackupsAreListedVerifiedRestoredAndPruned) {
  const ScratchDirectory scratch;
  Store store = Store::open(scratch / "store");
  store.load(document(":s :p 1 ."));
  const BackupInfo first = store.backup(scratch / "backups");
  store.load(document(":s :p 2 ."));
  const BackupInfo second = store.backup(scratch / "backups", std::stop_token());
  EXPECT_LT(first.id, second.id);
  EXPECT_LE(first.date, second.date);
  EXPECT_GT(first.bytes, 0);
  EXPECT_EQ(first.format_version, store.info().format_version);

  const Backups backups(scratch / "backups");
  EXPECT_THAT(backups.list(), SizeIs(2));
  EXPECT_EQ(backups.verify().quads, 2);
  EXPECT_FALSE(backups.verify(first.id).damaged);
  EXPECT_EQ(backups.restore(scratch / "latest").id, second.id);
  backups.restore(scratch / "earlier", first.id);
  EXPECT_EQ(Store::open(scratch / "earlier").info().quads, 1);
  EXPECT_EQ(backups.prune(1), 1);
}

}  // namespace
}  // namespace api
