#pragma once

#include "extensions/model/patterns.hpp"
#include "quadrille/model/criteria.hpp"

namespace quadrille::model {

/// The entities of a type that an expression has, by clauses without order or limits. They may
/// repeat.
Subjects subjects_for(const detail::Clauses& clauses, const detail::NodePointer& entity,
                      const StructType& type);

}  // namespace quadrille::model
