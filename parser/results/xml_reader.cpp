#include <algorithm>

#include "parser/results/format_readers.hpp"
#include "parser/results/xml_document.hpp"
#include "parser/results/xml_names.hpp"
#include "parser/text/text_error.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::results {
namespace {

using syntax::TextError;

/// A triple term takes two levels.
constexpr std::size_t max_result_depth = 2 * rdf::max_triple_term_depth + 8;

bool is_named(const XmlElement& element, std::string_view local_name) {
  const std::string_view name = element.name;
  return name.starts_with(results_namespace) && name.size() > results_namespace.size() &&
         name.substr(results_namespace.size() + 1) == local_name;
}

const XmlElement& require_name(const XmlElement& element, std::string_view local_name) {
  if (!is_named(element, local_name)) {
    throw TextError(element.offset, "expected <" + std::string(local_name) + "> in the namespace " +
                                        std::string(results_namespace));
  }
  return element;
}

const XmlElement* find_child(const XmlElement& parent, std::string_view local_name) {
  const auto found = std::ranges::find_if(
      parent.children, [&](const XmlElement& child) { return is_named(child, local_name); });
  return found != parent.children.end() ? &*found : nullptr;
}

const XmlElement& child(const XmlElement& parent, std::string_view local_name) {
  const XmlElement* found = find_child(parent, local_name);
  if (found == nullptr) {
    throw TextError(parent.offset, "the element lacks its <" + std::string(local_name) + '>');
  }
  return *found;
}

std::string trimmed_text(const XmlElement& element) {
  constexpr std::string_view space = " \t\r\n";
  std::string text = element.text.substr(0, element.text.find_last_not_of(space) + 1);
  return text.erase(0, text.find_first_not_of(space));
}

Term term_inside(const XmlElement& parent) {
  if (parent.children.size() != 1) {
    throw TextError(parent.offset, "the element must hold exactly one term");
  }
  const XmlElement& term = parent.children.front();
  if (is_named(term, "uri")) {
    return Term::iri(trimmed_text(term));
  }
  if (is_named(term, "bnode")) {
    return Term::blank_node(trimmed_text(term));
  }
  // Some of the older RDF-star results have <statement>, and only the initials of its parts.
  if (is_named(term, "triple") || is_named(term, "statement")) {
    const bool has_initials = find_child(term, "s") != nullptr;
    const auto part = [&](std::string_view name) {
      return term_inside(child(term, has_initials ? name.substr(0, 1) : name));
    };
    return Term::triple(part("subject"), part("predicate"), part("object"));
  }
  if (!is_named(term, "literal") || !term.children.empty()) {
    throw TextError(term.offset, "expected <uri>, <bnode>, <triple> or a <literal> of text");
  }
  return make_literal(term.text,
                      {.datatype = term.attribute("datatype"),
                       .language = term.attribute("http://www.w3.org/XML/1998/namespace lang"),
                       .direction = term.attribute(std::string(its_namespace) + " dir")});
}

bool boolean_of(const XmlElement& element) {
  const std::string text = trimmed_text(element);
  if (text != "true" && text != "false" && text != "1" && text != "0") {
    throw TextError(element.offset, "expected true or false");
  }
  return text == "true" || text == "1";
}

Bindings bindings_of(const XmlElement& result) {
  Bindings bindings;
  for (const XmlElement& binding : require_name(result, "result").children) {
    const std::string name = require_name(binding, "binding").attribute("name");
    bindings.emplace_back(name, term_inside(binding));
  }
  return bindings;
}

QueryResult result_of(const XmlElement& root) {
  if (const XmlElement* answer = find_child(require_name(root, "sparql"), "boolean")) {
    return boolean_of(*answer);
  }
  SolutionTable table;
  for (const XmlElement& entry : child(root, "head").children) {
    if (is_named(entry, "variable")) {
      table.variables.push_back(entry.attribute("name"));
    }
  }
  for (const XmlElement& result : child(root, "results").children) {
    SolutionTable::Row& row = table.rows.emplace_back(table.variables.size());
    for (auto& [name, term] : bindings_of(result)) {
      row[column_of(table, name)] = std::move(term);
    }
  }
  return table;
}

class XmlResultParser final : public ResultParser {
 public:
  void feed(std::string_view piece, std::deque<Bindings>& solutions) override {
    solutions_ = &solutions;
    tree_.feed(piece);
  }

  std::optional<bool> finish(std::deque<Bindings>& solutions) override {
    solutions_ = &solutions;
    const QueryResult result = result_of(tree_.finish());
    const bool* answer = std::get_if<bool>(&result);
    return answer != nullptr ? std::optional(*answer) : std::nullopt;
  }

 private:
  bool take(const XmlElement& element, std::span<XmlElement* const> ancestors) {
    if (ancestors.size() != 2 || !is_named(*ancestors.back(), "results")) {
      return false;
    }
    solutions_->push_back(bindings_of(element));
    return true;
  }

  std::deque<Bindings>* solutions_ = nullptr;
  XmlTreeBuilder tree_{max_result_depth, std::bind_front(&XmlResultParser::take, this)};
};

}  // namespace

QueryResult read_xml_results(std::string_view text) {
  XmlTreeBuilder tree(max_result_depth);
  tree.feed(text);
  return result_of(tree.finish());
}

std::unique_ptr<ResultParser> make_xml_result_parser() {
  return std::make_unique<XmlResultParser>();
}

}  // namespace quadrille::results
