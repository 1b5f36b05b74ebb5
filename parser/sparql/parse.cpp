#include "parser/sparql/parse.hpp"

#include "parser/sparql/grammar/syntax_tree.hpp"
#include "parser/sparql/translate/query.hpp"
#include "parser/sparql/translate/update.hpp"
#include "rdf/utf8.hpp"

// Text becomes tokens and then a syntax tree in grammar/, and the tree becomes algebra in
// translate/, which also applies the rules that a grammar cannot express.
namespace quadrille::sparql {
namespace {

Source request_source(std::string_view text, const ParseOptions& options,
                      std::string_view default_name) {
  return {.text = rdf::utf8::without_byte_order_mark(text),
          .name = options.name.empty() ? default_name : options.name,
          .memory = options.memory.value_or(UINT64_MAX)};
}

}  // namespace

algebra::Query parse_query(std::string_view text, const ParseOptions& options) {
  const Source source = request_source(text, options, "query");
  const SyntaxTree tree(source, StartRule::query);
  RequestContext context(source, tree, options);
  return translate_query(context, tree.root());
}

algebra::Update parse_update(std::string_view text, const ParseOptions& options) {
  const Source source = request_source(text, options, "update");
  const SyntaxTree tree(source, StartRule::update);
  RequestContext context(source, tree, options);
  return translate_update(context, tree.root());
}

}  // namespace quadrille::sparql
