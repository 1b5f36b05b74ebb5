#include "extensions/model/resources/splice.hpp"
#include "quadrille/model/collections.hpp"
#include "rdf/membership.hpp"
#include "rdf/well_known.hpp"

namespace quadrille::model {

bool Container::fits(const Resource& node) {
  return Bag::fits(node) || Seq::fits(node) || Alt::fits(node);
}

Term Container::member_property() {
  return rdfs_term("member");
}

std::vector<Triple> Container::statements() const {
  std::vector<Triple> numbered;
  for (const Quad& quad : graph().source()->find({term()})) {
    if (rdf::is_membership_property(quad.predicate.value())) {
      numbered.push_back({quad.subject, quad.predicate, quad.object});
    }
  }
  std::ranges::stable_sort(numbered, {}, [](const Triple& triple) {
    return std::pair(triple.predicate.value().size(), std::string_view(triple.predicate.value()));
  });
  return numbered;
}

std::vector<Term> Container::terms() const {
  std::vector<Term> members;
  std::ranges::transform(statements(), std::back_inserter(members), &Triple::object);
  return members;
}

void Container::assign(const std::vector<Term>& members) const {
  std::vector<Triple> numbered;
  numbered.reserve(members.size());
  for (const Term& member : members) {
    numbered.push_back({term(), rdf_term('_' + std::to_string(numbered.size() + 1)), member});
  }
  exchange_statements(graph(), statements(), std::move(numbered));
}

void Container::splice(std::size_t index, std::size_t removed,
                       const std::vector<Term>& added) const {
  assign(spliced(terms(), index, removed, added));
}

void Container::remove_term(const Term& member) const {
  std::vector<Term> members = terms();
  if (const auto place = std::ranges::find(members, member); place != members.end()) {
    members.erase(place);
    assign(members);
  }
}

bool Bag::fits(const Resource& node) {
  return node.is_a(rdf_term("Bag"));
}

Bag Bag::create(const Resource& node) {
  return Bag(node.add_type(rdf_term("Bag")));
}

bool Seq::fits(const Resource& node) {
  return node.is_a(rdf_term("Seq"));
}

Seq Seq::create(const Resource& node) {
  return Seq(node.add_type(rdf_term("Seq")));
}

bool Alt::fits(const Resource& node) {
  return node.is_a(rdf_term("Alt"));
}

Alt Alt::create(const Resource& node) {
  return Alt(node.add_type(rdf_term("Alt")));
}

std::optional<Term> Alt::preferred() const {
  const std::vector<Term> members = terms();
  return members.empty() ? std::nullopt : std::optional(members.front());
}

void Alt::put_first(const Term& member) const {
  std::vector<Term> members = terms();
  std::erase(members, member);
  assign(spliced(std::move(members), 0, 0, {member}));
}

}  // namespace quadrille::model
