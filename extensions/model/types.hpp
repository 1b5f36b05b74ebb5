#pragma once

#include <functional>
#include <set>

#include "quadrille/model/detail/struct_type.hpp"

// Questions about mapped types.
namespace quadrille::model {

using detail::Cardinality;
using detail::Member;
using detail::Scalar;
using detail::ScalarKind;
using detail::StructType;
using detail::ValueFormat;

const StructType& root_of(const StructType& type);
/// The type, and after it all those below it, each after its base.
std::vector<const StructType*> with_subclasses(const StructType& type);
bool is_kind_of(const StructType& type, const StructType& base);
/// An object of `type` as one of its bases. Null if that is none.
void* as_base(void* object, const StructType& type, const StructType& base);

/// The entity types and the properties that references lead through.
struct Reachable {
  std::set<const StructType*> entities;
  std::set<std::string> properties;

  void add(const StructType& type, bool is_entity);
};

/// The IRI that an entity's keys give.
std::string iri_from_keys(const StructType& type, const void* object);
/// Returns false if the IRI is not the one that some keys give.
bool try_set_keys(const StructType& type, void* object, std::string_view iri);

/// Visits the members that refer to entities, at any depth of embedding, each with its owner.
void for_each_reference(const StructType& type, const void* object,
                        const std::function<void(const Member&, const void* owner)>& visit);

}  // namespace quadrille::model
