#include "extensions/search/guard/type_table.hpp"

#include "extensions/search/vocabulary/terms.hpp"
#include "quadrille/error.hpp"
#include "rdf/xsd/datatype.hpp"

namespace quadrille::search {
namespace {

bool can_be_both(const Type& left, const Type& right) {
  const bool has_any_literal = left == Type::any_literal() || right == Type::any_literal();
  return left == right ||
         (has_any_literal && left != Type::resource() && right != Type::resource());
}

}  // namespace

Type Type::of_datatype(std::string_view iri) {
  const rdf::xsd::Datatype* known = rdf::xsd::find_datatype(iri);
  if (known != nullptr && rdf::is_numeric(known->type)) {
    return number();
  }
  if (iri == vocabulary::xsd_string || iri == vocabulary::rdf_lang_string ||
      iri == vocabulary::rdf_dir_lang_string) {
    return text();
  }
  if (iri == rdfs_term("Literal").value()) {
    return any_literal();
  }
  if (known != nullptr) {
    iri = rdf::is_duration(known->type) ? rdf::xsd::datatype_iri(rdf::ValueType::duration)
                                        : rdf::xsd::datatype_iri(known->type);
  }
  if (iri.starts_with(vocabulary::xsd_namespace)) {
    return {"an xsd:" + std::string(iri.substr(vocabulary::xsd_namespace.size())), true};
  }
  return {iri == date_datatype ? "a qd:date" : "a <" + std::string(iri) + ">"};
}

TypeTable::Slot TypeTable::add(std::string name) {
  entries_.push_back({std::move(name), entries_.size()});
  return entries_.size() - 1;
}

TypeTable::Slot TypeTable::root_of(Slot slot) const {
  while (entries_[slot].parent != slot) {
    slot = entries_[slot].parent;
  }
  return slot;
}

void TypeTable::declare(Slot slot, const Type& type, const std::string& reason) {
  Entry& known = entries_[root_of(slot)];
  if (known.type && !can_be_both(*known.type, type)) {
    throw RequestError("the types in the search are inconsistent: " + name_of(slot) + " is " +
                       known.type->name + ", since " + known.reason + ", but must be " + type.name +
                       ", since " + reason);
  }
  if (!known.type || known.type == Type::any_literal()) {
    known.type = type;
    known.reason = reason;
  }
}

void TypeTable::equate(Slot left, Slot right, const std::string& reason) {
  Entry* first = &entries_[root_of(left)];
  Entry* second = &entries_[root_of(right)];
  if (first == second) {
    return;
  }
  const auto account_of = [&](Slot slot, const Entry& entry) {
    return name_of(slot) + " is " + entry.type->name +
           (entry.reason.empty() ? "" : ", since " + entry.reason);
  };
  if (first->type && second->type && !can_be_both(*first->type, *second->type)) {
    throw RequestError("the types in the search are inconsistent in " + reason + ": " +
                       account_of(left, *first) + "; but " + account_of(right, *second));
  }
  if (first->size < second->size) {
    std::swap(first, second);
  }
  second->parent = first->parent;
  first->size += second->size;
  if (second->type && (!first->type || first->type == Type::any_literal())) {
    first->type = second->type;
    first->reason = second->reason;
  }
  if (first->type && first->reason.empty()) {
    first->reason = "the search has " + reason;
  }
}

}  // namespace quadrille::search
