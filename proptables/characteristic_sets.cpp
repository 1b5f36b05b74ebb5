#include "proptables/characteristic_sets.hpp"

#include <boost/unordered/unordered_flat_map.hpp>

#include "dictionary/term_id.hpp"
#include "storage/tables/cursor.hpp"

namespace quadrille::proptables {
namespace {

/// A subject with more classes and properties than this is no evidence for a table.
constexpr std::size_t max_set_size = 1024;

struct SetHash {
  std::size_t operator()(const std::vector<Id>& key) const {
    std::uint64_t hash = 0;
    for (const Id id : key) {
      hash = hash_of(id, hash);
    }
    return hash;
  }
};

class SetCounter {
 public:
  SetCounter(const storage::State& state, Id rdf_type, std::size_t memory)
      : homes_(state, subject_homes_shape), rdf_type_(rdf_type), memory_left_(memory) {}

  void add(const IdQuad& quad) {
    const auto [graph, subject, predicate, object] = quad;
    if (subject != subject_ || graph != graph_) {
      end_subject();
      graph_ = graph;
      subject_ = subject;
    }
    if (key_.size() > max_set_size) {
      return;
    }
    if (predicate == rdf_type_) {
      if (dictionary::kind_of(object) == dictionary::IdKind::iri) {
        key_.push_back(rdf_type_);
        key_.push_back(object);
      }
    } else if (predicate != predicate_) {
      key_.push_back(predicate);
    } else if (key_.back() != several_id) {
      key_.push_back(several_id);
    }
    predicate_ = predicate;
  }

  std::vector<CharacteristicSet> finish() {
    end_subject();
    std::vector<std::pair<std::vector<Id>, std::uint64_t>> counts(counts_.begin(), counts_.end());
    std::sort(counts.begin(), counts.end());
    std::vector<CharacteristicSet> sets;
    sets.reserve(counts.size());
    for (const auto& [key, subjects] : counts) {
      sets.push_back(unpack(key, subjects));
    }
    return sets;
  }

 private:
  void end_subject() {
    if (!key_.empty() && key_.size() <= max_set_size && homes_.find({graph_, subject_}).empty()) {
      const std::size_t bytes = 3 * key_.size() * sizeof(Id) + 256;
      if (const auto known = counts_.find(key_); known != counts_.end()) {
        ++known->second;
      } else if (bytes <= memory_left_) {
        memory_left_ -= bytes;
        counts_.emplace(key_, 1);
      }
    }
    key_.clear();
    predicate_ = no_id;
  }

  [[nodiscard]] CharacteristicSet unpack(IdSpan key, std::uint64_t subjects) const {
    CharacteristicSet set{.subjects = subjects};
    for (std::size_t index = 0; index < key.size(); ++index) {
      if (key[index] == rdf_type_) {
        set.classes.push_back(key[++index]);
      } else if (key[index] == several_id) {
        set.multiple_properties.push_back(set.single_properties.back());
        set.single_properties.pop_back();
      } else {
        set.single_properties.push_back(key[index]);
      }
    }
    return set;
  }

  storage::Cursor homes_;
  Id rdf_type_;
  std::size_t memory_left_;
  Id graph_ = no_id;
  Id subject_ = no_id;
  Id predicate_ = no_id;
  /// The subject's properties. rdf:type is followed by a class, and a repeated one by several_id.
  std::vector<Id> key_;
  boost::unordered_flat_map<std::vector<Id>, std::uint64_t, SetHash> counts_;
};

}  // namespace

std::vector<CharacteristicSet> find_characteristic_sets(const StatementBlocks& statements,
                                                        const storage::State& state, Id rdf_type,
                                                        std::size_t memory) {
  SetCounter counter(state, rdf_type, std::min(memory, std::size_t{64} << 20U));
  statements([&](std::span<const IdQuad> quads) {
    for (const IdQuad& quad : quads) {
      counter.add(quad);
    }
  });
  return counter.finish();
}

}  // namespace quadrille::proptables
