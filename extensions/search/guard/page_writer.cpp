#include <algorithm>
#include <deque>
#include <map>
#include <ostream>
#include <span>
#include <unordered_map>
#include <unordered_set>

#include "extensions/search/vocabulary/terms.hpp"
#include "parser/jsonld/compactor.hpp"
#include "parser/jsonld/literal_json.hpp"
#include "parser/rdf/rewriting/triple_iri.hpp"
#include "quadrille/search.hpp"
#include "rdf/ntriples_syntax.hpp"

namespace quadrille::search {
namespace {

std::string json_string(std::string_view text) {
  std::string quoted;
  rdf::append_quoted(quoted, text);
  return quoted;
}

/// Indents each line but the first by one more level.
std::string nested(std::string_view json) {
  std::string text;
  for (const char character : json) {
    text += character == '\n' ? "\n  " : std::string(1, character);
  }
  return text;
}

std::string enclosed(std::span<const std::string> items, std::string_view brackets) {
  std::string body;
  for (const std::string& item : items) {
    body += (body.empty() ? "\n" : ",\n") + item;
  }
  return brackets[0] + nested(body) + (body.empty() ? "" : "\n") + brackets[1];
}

using Members = std::map<std::string, std::vector<std::string>>;

std::string json_object(const Members& members) {
  std::vector<std::string> items;
  for (const auto& [key, values] : members) {
    items.push_back(json_string(key) + ": " +
                    (values.size() == 1 ? values.front() : enclosed(values, "[]")));
  }
  return items.size() == 1 && items[0].find('\n') == std::string::npos ? '{' + items[0] + '}'
                                                                       : enclosed(items, "{}");
}

/// One main resource as JSON-LD. Each other resource is described once, as near to it as can be,
/// and under `@reverse` if it only links to the tree.
class TreeWriter {
 public:
  TreeWriter(const FoundResource& found, jsonld::Compactor& compactor)
      : found_(found), compactor_(compactor) {
    for (const Triple& statement : found.statements) {
      outgoing_[statement.subject].push_back(&statement);
      if (statement.predicate != terms().type && !statement.object.is_literal()) {
        incoming_[statement.object].push_back(&statement);
      }
    }
  }

  std::string write() {
    grow_from(found_.resource);
    std::vector<std::string> apart;
    for (const Triple& statement : found_.statements) {
      if (!reached_by_.contains(statement.subject)) {
        grow_from(statement.subject);
        apart.push_back(json_object(members_of(statement.subject)));
      }
    }
    Members members = members_of(found_.resource);
    if (!apart.empty()) {
      members["@included"] = std::move(apart);
    }
    return json_object(members);
  }

 private:
  void grow_from(const Term& root) {
    reached_by_[root] = nullptr;
    std::deque<const Term*> forward{&root};
    std::deque<const Term*> backward;
    while (!forward.empty() || !backward.empty()) {
      const bool is_forward = !forward.empty();
      std::deque<const Term*>& queue = is_forward ? forward : backward;
      const Term& node = *queue.front();
      queue.pop_front();
      for (const Triple* statement : (is_forward ? outgoing_ : incoming_)[node]) {
        const Term& next = is_forward ? statement->object : statement->subject;
        if (statement->predicate != terms().type && !next.is_literal() &&
            reached_by_.try_emplace(next, statement).second) {
          forward.push_back(&next);
        }
      }
      if (is_forward) {
        backward.push_back(&node);
      }
    }
  }

  std::string name_of(const Term& node) {
    if (node.is_triple()) {
      return syntax::encode_triple_iri(node.as_triple());
    }
    return node.is_blank_node() ? "_:" + node.value()
                                : std::string(compactor_.compact(node.value()));
  }

  std::string literal_json(const Term& literal) {
    return jsonld::literal_json(rdf::view_of(literal), [&](std::string_view datatype) {
      return json_string(compactor_.compact(datatype));
    });
  }

  /// The node itself where this statement has reached it, and otherwise its name.
  std::string node_json(const Term& node, const Triple* statement) {
    const auto reached = reached_by_.find(node);
    return json_object(reached != reached_by_.end() && reached->second == statement
                           ? members_of(node)
                           : Members{{"@id", {json_string(name_of(node))}}});
  }

  Members members_of(const Term& node) {
    Members members{{"@id", {json_string(name_of(node))}}};
    const Triple* own = reached_by_.at(node);
    for (const Triple* statement : outgoing_[node]) {
      const Term& object = statement->object;
      if (statement->predicate == terms().type && object.is_iri()) {
        members["@type"].push_back(json_string(name_of(object)));
      } else if (statement != own) {
        const std::string key = name_of(statement->predicate);
        members[key].push_back(object.is_literal() ? literal_json(object)
                                                   : node_json(object, statement));
      }
    }
    Members reverse;
    for (const Triple* statement : incoming_[node]) {
      if (const auto reached = reached_by_.find(statement->subject);
          statement != own && reached != reached_by_.end() && reached->second == statement) {
        const std::string key = name_of(statement->predicate);
        reverse[key].push_back(node_json(statement->subject, statement));
      }
    }
    if (!reverse.empty()) {
      members["@reverse"] = {json_object(reverse)};
    }
    return members;
  }

  const FoundResource& found_;
  jsonld::Compactor& compactor_;
  std::unordered_map<Term, std::vector<const Triple*>> outgoing_;
  std::unordered_map<Term, std::vector<const Triple*>> incoming_;
  std::unordered_map<Term, const Triple*> reached_by_;
};

/// Without a prefix that is the scheme of one of its IRIs, which a reader would expand.
Prefixes safe_prefixes(const Page& page) {
  Prefixes prefixes = page.prefixes;
  prefixes["qd"] = qd_term("").value();
  for (const FoundResource& found : page.resources) {
    prefixes.erase(found.resource.value().substr(0, found.resource.value().find(':')));
    for (const Triple& statement : found.statements) {
      for (const Term* term : {&statement.subject, &statement.predicate, &statement.object}) {
        const std::string_view iri = term->is_iri() ? term->value() : term->datatype();
        prefixes.erase(std::string(iri.substr(0, iri.find(':'))));
      }
    }
  }
  return prefixes;
}

std::string page_json(const Page& page) {
  jsonld::Compactor compactor(safe_prefixes(page));
  std::vector<std::string> trees;
  trees.reserve(page.resources.size());
  for (const FoundResource& found : page.resources) {
    trees.push_back(TreeWriter(found, compactor).write());
  }
  std::vector<std::string> members{"", "\"@graph\": " + enclosed(trees, "[]")};
  if (page.may_have_more_results) {
    members.push_back(json_string(compactor.compact(terms().may_have_more_results.value())) +
                      ": true");
  }
  std::string context = compactor.context(true);
  for (std::size_t found = 0; (found = context.find("\n  ", found)) != std::string::npos; ++found) {
    context.erase(found + 1, 2);
  }
  members.front() = "\"@context\": " + context;
  return enclosed(members, "{}") + '\n';
}

/// A graph has no order, so a list keeps that of the page.
std::vector<Quad> page_quads(const Page& page) {
  const auto rdf_term = [](std::string_view iri) { return Term::iri(std::string(iri)); };
  const auto cell = [&](std::size_t index) {
    return index < page.resources.size() ? Term::blank_node("page" + std::to_string(index + 1))
                                         : rdf_term(vocabulary::rdf_nil);
  };
  std::vector<Quad> quads{{Term::blank_node("page"), terms().main_resources, cell(0)}};
  if (page.may_have_more_results) {
    quads.push_back({Term::blank_node("page"), terms().may_have_more_results, Term::literal(true)});
  }
  std::unordered_set<Quad> given;
  for (std::size_t index = 0; index < page.resources.size(); ++index) {
    quads.push_back({cell(index), rdf_term(vocabulary::rdf_first), page.resources[index].resource});
    quads.push_back({cell(index), rdf_term(vocabulary::rdf_rest), cell(index + 1)});
  }
  for (const FoundResource& found : page.resources) {
    quads.push_back({found.resource, terms().is_main_resource, Term::literal(true)});
    for (const auto& [subject, predicate, object] : found.statements) {
      if (given.insert({subject, predicate, object}).second) {
        quads.push_back({subject, predicate, object});
      }
    }
  }
  return quads;
}

}  // namespace

void Page::write(std::ostream& out, RdfFormat format) const {
  if (format != RdfFormat::jsonld) {
    Quads(page_quads(*this)).write(out, format, {.prefixes = prefixes});
  } else if (!(out << page_json(*this) << std::flush)) {
    throw IoError("cannot write the page");
  }
}

}  // namespace quadrille::search
