#pragma once

#include "extensions/model/entities/session.hpp"

namespace quadrille::model {

/// A pointer that waits for its entity to be loaded.
struct Reference {
  Term holder;
  const Member* member;
  void* owner;
  std::size_t index;
  Term target;
};

/// Adds to the session those of the subjects that it lacks, all but their references. It takes one
/// query, and one more for a type that has subclasses. Returns the records of all the subjects.
std::vector<Record*> read_entities(Session& session, const StructType& type,
                                   const Subjects& subjects, std::vector<Reference>& references);

}  // namespace quadrille::model
