#pragma once

#include "extensions/model/entities/session.hpp"

namespace quadrille::model {

/// A pointer that waits for its entity to be loaded.
struct Reference {
  const Record* holder;
  const Member* member;
  void* owner;
  std::size_t index;
  std::string target;
};

using References = std::deque<Reference>;

/// Adds to the session those of the subjects that it lacks, all but their references. It takes one
/// query, and one more for a type that has subclasses. Returns the records of all the subjects.
std::vector<Record*> read_entities(Session& session, const StructType& type,
                                   const Subjects& subjects, References& references);

}  // namespace quadrille::model
