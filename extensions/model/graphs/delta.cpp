#include "quadrille/model/sources.hpp"

namespace quadrille::model {
namespace {

void set_presence(Store& store, const Quad& quad, bool is_present) {
  Transaction transaction = store.begin();
  if (is_present) {
    transaction.insert(quad);
  } else {
    transaction.remove(quad);
  }
  transaction.commit();
}

}  // namespace

void Delta::insert(const Quad& quad) {
  const bool is_in_base = base_->contains(quad);
  set_presence(is_in_base ? removed_ : added_, quad, !is_in_base);
}

void Delta::remove(const Quad& quad) {
  const bool is_in_base = base_->contains(quad);
  set_presence(is_in_base ? removed_ : added_, quad, is_in_base);
}

void Delta::apply_to(Transaction& transaction) const {
  for (const Quad& quad : removals()) {
    transaction.remove(quad);
  }
  for (const Quad& quad : additions()) {
    transaction.insert(quad);
  }
}

SourcePointer Delta::changed() const {
  return union_of(source_of(added_.snapshot()),
                  difference_of(base_, source_of(removed_.snapshot())));
}

}  // namespace quadrille::model
