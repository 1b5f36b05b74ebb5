#include "tests/compatibility/api/example.hpp"

namespace api {
namespace {

Schema book_layout() {
  const ValueDefinition integers{.kind = ValueDefinition::Kind::literal,
                                 .datatype = xsd_namespace + "integer",
                                 .references = ""};
  const ValueDefinition books{.kind = ValueDefinition::Kind::resource, .references = "book"};
  const ColumnDefinition title{.name = "title",
                               .property = ex("title"),
                               .values = {.kind = ValueDefinition::Kind::any},
                               .not_null = true};
  const ColumnDefinition copies{.name = "copies",
                                .property = ex("copies"),
                                .values = integers,
                                .not_null = false,
                                .default_value = number(1),
                                .rare = false};
  return {.tables = {TableDefinition{
              .name = "book", .rdf_class = ex("Book"), .columns = {title, copies}, .strict = true}},
          .links = {LinkDefinition{.name = "citation",
                                   .property = ex("cites"),
                                   .subject_name = "citing",
                                   .subjects = {.references = "book"},
                                   .object_name = "cited",
                                   .objects = books,
                                   .strict = true}},
          .closed = true};
}

Store book_store() {
  Store store = Store::in_memory();
  store.load(document(":b a :Book ; :title 'B' ; :copies 2 ; :cites :b ."),
             {.layout = book_layout()});
  return store;
}

Feedback refusal_of(const std::string& update) {
  try {
    book_store().update(prefixed(update));
  } catch (const ConstraintError& error) {
    return error.feedback();
  }
  return {};
}

TEST(ApiLayouts, AreDeclaredWrittenAndRead) {
  const Schema schema = book_layout();
  EXPECT_EQ(Schema::read(Input::text(written_by([&](auto& out) { schema.write(out); }))), schema);
  const Snapshot snapshot = book_store().snapshot();
  EXPECT_EQ(snapshot.schema(), schema);

  const LayoutInfo layout = snapshot.tables();
  EXPECT_EQ(layout.coverage, 0.75);
  const TableInfo& table = layout.tables.at(0);
  EXPECT_EQ(table.name, "book");
  EXPECT_EQ(table.rdf_class, ex("Book"));
  EXPECT_EQ(table.rows, 1);
  EXPECT_TRUE(table.strict);
  const ColumnInfo& column = table.columns.at(1);
  EXPECT_EQ(column.name, "copies");
  EXPECT_EQ(column.property, ex("copies"));
  EXPECT_EQ(column.values, 1);
  EXPECT_EQ(column.several, 0);
  EXPECT_THAT(column.types, ElementsAre(TermType{.kind = TermKind::literal,
                                                 .datatype = xsd_namespace + "integer"}));
  const LinkInfo& link = layout.links.at(0);
  EXPECT_EQ(link.name, "citation");
  EXPECT_EQ(link.property, ex("cites"));
  EXPECT_EQ(link.subject_name, "citing");
  EXPECT_EQ(link.object_name, "cited");
  EXPECT_EQ(link.rows, 1);
  EXPECT_LT(link.types.at(0), column.types.at(0));
}

TEST(ApiLayouts, AreChangedByOptimizing) {
  Store store = book_store();
  store.optimize();
  store.optimize({.layout = SameLayout{}});
  EXPECT_EQ(store.snapshot().schema(), book_layout());
  store.optimize(
      {.layout = LayoutChoice(Layout::none), .minimum_table_rows = default_minimum_table_rows});
  EXPECT_EQ(store.info().tables, 0);
  bool has_reported = false;
  store.optimize(OptimizeOptions{.layout = Layout::automatic,
                                 .minimum_table_rows = 1,
                                 .on_progress = [&](const LoadProgress&) { has_reported = true; },
                                 .stop = {}});
  EXPECT_EQ(store.info().tables, 1);
  EXPECT_TRUE(has_reported);
}

TEST(ApiLayouts, ARefusalSaysWhatIsMissing) {
  const Feedback feedback = refusal_of("DELETE DATA { :b :title 'B' }");
  const Finding& finding = feedback.findings.at(0);
  EXPECT_EQ(finding.kind, Finding::Kind::missing_triple);
  EXPECT_EQ(finding.action, Finding::Action::abort);
  EXPECT_EQ(finding.level, Finding::Level::fatal);
  EXPECT_EQ(finding.source, Finding::Source::deletion);
  EXPECT_THAT(finding.comment, HasSubstr("title"));
  EXPECT_EQ(finding.statement.subject, ex("b"));
  EXPECT_EQ(finding.expected_subject, ex("b"));
  EXPECT_EQ(finding.expected_predicate, ex("title"));
  EXPECT_EQ(finding.label(), "MissingTriple");

  EXPECT_LE(feedback.findings.size(), Feedback::max_findings);
  EXPECT_EQ(feedback.omitted, 0);
  EXPECT_GT(feedback.date, std::chrono::system_clock::time_point());
  EXPECT_THAT(feedback.to_string(), HasSubstr(finding.comment));
  EXPECT_THAT(feedback.to_rdf(), Not(IsEmpty()));
  EXPECT_THAT(written_by([&](auto& out) { feedback.write(out, RdfFormat::turtle); }),
              HasSubstr("FeedbackMessage"));
  EXPECT_THAT(ConstraintError(feedback).feedback().findings, SizeIs(1));
}

TEST(ApiLayouts, EachMismatchHasItsFinding) {
  const Finding second = refusal_of("INSERT DATA { :b :copies 3 }").findings.at(0);
  EXPECT_EQ(second.kind, Finding::Kind::non_matching_triple);
  EXPECT_EQ(second.level, Finding::Level::error);
  EXPECT_EQ(second.source, Finding::Source::insertion);
  EXPECT_EQ(second.expected_object, number(2));
  const Finding text =
      refusal_of("INSERT DATA { :c a :Book ; :title 'C' ; :copies 'x' }").findings.at(0);
  EXPECT_EQ(text.expected_datatype, Term::iri(xsd_namespace + "integer"));
  const Finding stray = refusal_of("INSERT DATA { :stray :p 1, 2 }").findings.at(0);
  EXPECT_EQ(stray.kind, Finding::Kind::unknown_subject);
  EXPECT_THAT(stray.statements, SizeIs(2));

  Store store = book_store();
  const Finding left_out =
      store.update(prefixed("INSERT DATA { :b :odd 1 }"), {.on_mismatch = OnMismatch::leave_out})
          .findings.at(0);
  EXPECT_EQ(left_out.kind, Finding::Kind::unknown_triple);
  EXPECT_EQ(left_out.action, Finding::Action::ignore);
  EXPECT_EQ(left_out.level, Finding::Level::warn);
  const Finding added =
      store.update(prefixed("INSERT DATA { :c a :Book ; :title 'C' }")).findings.at(0);
  EXPECT_EQ(added.kind, Finding::Kind::default_triple_added);
  EXPECT_EQ(added.level, Finding::Level::info);
}

}  // namespace
}  // namespace api
