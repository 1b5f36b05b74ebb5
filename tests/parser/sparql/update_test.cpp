#include <array>

#include "tests/parser/sparql/example_requests.hpp"

namespace quadrille::sparql {
namespace {

/// Spells an operation with all its fields, and `-` for a graph that is left out.
struct OperationPrinter {
  const algebra::VariableTable& variables;

  template <typename Name>
  [[nodiscard]] std::string graph(const std::optional<Name>& name) const {
    return name ? shown(*name, variables) : "-";
  }

  [[nodiscard]] std::string quads(const std::vector<algebra::QuadTemplate>& templates) const {
    std::string text;
    for (const algebra::QuadTemplate& quad : templates) {
      text += " [" + shown(quad.triple, variables) + ' ' + graph(quad.graph) + ']';
    }
    return text;
  }

  [[nodiscard]] std::string quads(const std::vector<Quad>& data) const {
    std::string text;
    for (const Quad& quad : data) {
      text +=
          quads({algebra::QuadTemplate{{quad.subject, quad.predicate, quad.object}, quad.graph}});
    }
    return text;
  }

  static std::string silence(bool silent) { return silent ? " silently" : ""; }

  std::string operator()(const algebra::InsertData& data) const {
    return "insert" + quads(data.quads);
  }
  std::string operator()(const algebra::DeleteData& data) const {
    return "delete" + quads(data.quads);
  }

  std::string operator()(const algebra::Modify& modify) const {
    std::string text = "with " + graph(modify.with) + " delete" + quads(modify.deleted) +
                       " insert" + quads(modify.inserted);
    if (modify.dataset) {
      text += " using " + std::to_string(modify.dataset->default_graphs.size()) + '+' +
              std::to_string(modify.dataset->named_graphs.size());
    }
    return text + ' ' + shown(modify.pattern, variables);
  }

  std::string operator()(const algebra::Load& load) const {
    return "load " + shown(load.document, variables) + ' ' + graph(load.graph) +
           silence(load.silent);
  }

  std::string operator()(const algebra::Create& create) const {
    return "create " + shown(create.graph, variables) + silence(create.silent);
  }

  std::string operator()(const algebra::Clear& clear) const {
    const std::array<std::string, 4> targets = {shown(clear.graph, variables), "default", "named",
                                                "all"};
    return (clear.drop ? "drop " : "clear ") + targets.at(static_cast<std::size_t>(clear.target)) +
           silence(clear.silent);
  }

  std::string operator()(const algebra::Transfer& transfer) const {
    const std::array<std::string, 3> kinds = {"add ", "copy ", "move "};
    return kinds.at(static_cast<std::size_t>(transfer.kind)) + graph(transfer.source) + ' ' +
           graph(transfer.destination) + silence(transfer.silent);
  }
};

std::string operations_of(const std::string& text) {
  const algebra::Update update = parse_update(text, example_options);
  std::string operations;
  for (const algebra::UpdateOperation& operation : update.operations) {
    operations += operations.empty() ? "" : "; ";
    operations += std::visit(OperationPrinter{update.variables}, operation);
  }
  return operations;
}

TEST(SparqlUpdate, ReadsGraphManagement) {
  const Examples examples = {
      {"# nothing", ""},
      {"LOAD :d; LOAD SILENT :d INTO GRAPH :g;", "load :d -; load :d :g silently"},
      {"CREATE GRAPH :g; PREFIX : <urn:> CREATE SILENT GRAPH :g",
       "create :g; create <urn:g> silently"},
      {"CLEAR DEFAULT; CLEAR NAMED; DROP ALL; DROP SILENT GRAPH :g",
       "clear default; clear named; drop all; drop :g silently"},
      {"ADD :a TO DEFAULT; COPY DEFAULT TO GRAPH :b; MOVE SILENT :a TO :b",
       "add :a -; copy - :b; move :a :b silently"},
  };
  expect_examples(operations_of, examples);
}

TEST(SparqlUpdate, ReadsDataAndTemplates) {
  const Examples examples = {
      {"INSERT DATA { _:a :p 1 GRAPH :g { _:a :p [] } . :s :p 2 }",
       "insert [_:b1 :p 1 -] [_:b1 :p _:b2 :g] [:s :p 2 -]"},
      {"DELETE DATA { :s :p 1 ~ :r }", "delete [:s :p 1 -] [:r rdf:reifies <<( :s :p 1 )>> -]"},
      {"DELETE WHERE { ?s :p 1 GRAPH ?g { ?s :q 2 } }",
       "with - delete [?s :p 1 -] [?s :q 2 ?g] insert (join (bgp [?s :p 1]) (graph ?g (bgp [?s "
       ":q 2])))"},
      {"WITH :w DELETE { ?s :p 1 } INSERT { GRAPH :g { ?s :p 2 } } USING :a USING :b USING "
       "NAMED :c WHERE { ?s :p 1 }",
       "with :w delete [?s :p 1 :w] insert [?s :p 2 :g] using 2+1 (bgp [?s :p 1])"},
      {"INSERT { _:a :p 1 } WHERE {}; INSERT { _:a :p 1 } WHERE {}",
       "with - delete insert [_:b1 :p 1 -] (bgp); with - delete insert [_:b4 :p 1 -] (bgp)"},
  };
  expect_examples(operations_of, examples);
}

TEST(SparqlUpdate, RefusesWhatTheStandardForbids) {
  const Examples examples = {
      {"INSERT DATA { GRAPH ?g {} }",
       "1:21: a variable is not allowed in INSERT DATA or DELETE DATA"},
      {"DELETE DATA { :s :p <<( :a :b ?c )>> }",
       "1:31: a variable is not allowed in INSERT DATA or DELETE DATA"},
      {"DELETE WHERE { _:a :p 1 }", "1:16: a blank node is not allowed in DELETE"},
      {"DELETE { :s :p (1) } WHERE {}",
       "1:16: a blank node is not allowed in DELETE, and '(' implies one"},
      {"DELETE WHERE { ?s :p+ ?o }", "1:19: a property path is allowed only in a graph pattern"},
      {"INSERT DATA { _:a :p 1 };\nINSERT DATA { _:a :p 2 }",
       "2:15: the blank node '_:a' is already used in another INSERT DATA of this request"},
      {"CLEAR ALL CLEAR ALL", "1:11: expected ';' or the end of the update, found 'CLEAR'"},
      {"SELECT * {}",
       "1:1: expected an update operation, such as 'INSERT' or 'DELETE', found 'SELECT'"},
  };
  expect_examples(operations_of, examples);
}

}  // namespace
}  // namespace quadrille::sparql
