#pragma once

#include <map>
#include <set>
#include <unordered_map>

#include "dictionary/term_reader.hpp"
#include "engine/state/view.hpp"
#include "extensions/mapped/database/connection.hpp"
#include "extensions/mapped/export/key_shape.hpp"
#include "storage/quads/quad_order.hpp"

namespace quadrille::mapped {

/// PostgreSQL cannot index a text of more than about 2,700 bytes, all columns of a key together.
inline constexpr std::size_t max_indexed_bytes = 1000;

/// A column as an export declares it.
Column exported_column(std::string name, ColumnType type, Dialect dialect);

/// The values of one property that could share a column.
struct ValueKind {
  std::uint64_t count = 0;
  std::size_t longest = 0;
  /// How many each type of column could hold exactly.
  std::map<ColumnType, std::uint64_t> exact;
  /// Up to two of their language tags, an empty one for plain strings.
  std::set<std::string> tags;
  /// Up to two of the groups that they are subjects of, nothing for other resources.
  std::set<std::optional<std::size_t>> targets;
};

struct PropertySurvey {
  std::uint64_t subjects = 0;
  std::uint64_t subjects_with_several = 0;
  /// By datatype. Strings with a language count as xsd:string, and resources have none.
  std::map<std::string, ValueKind> kinds;
};

/// The subjects that become the rows of one table.
struct SubjectGroup {
  std::string name;
  Id rdf_class = no_id;
  /// The store's own table for them, if it has one.
  const proptables::Table* table = nullptr;
  std::uint64_t subjects = 0;
  KeyShape key;
  std::map<Id, PropertySurvey> properties;
};

/// What the largest graph of a store is like.
class Survey {
 public:
  Survey(const engine::View& view, Dialect dialect, Poll poll);

  Id graph = default_graph_id;
  /// The largest first.
  std::vector<SubjectGroup> groups;
  /// The longest subject, predicate or graph name of the whole store.
  std::size_t longest_name = 0;

  [[nodiscard]] std::optional<std::size_t> group_of(Id subject) const;
  [[nodiscard]] bool is_membership(const SubjectGroup& group, const IdQuad& quad) const;
  /// Visits the statements of each subject in each graph, in the order of their properties.
  void for_each_subject(const std::function<void(std::span<const IdQuad>)>& visit) const;

 private:
  void choose_graph();
  void form_groups();
  void keep_largest_groups();
  void survey_subject(SubjectGroup& group, std::span<const IdQuad> quads);
  void survey_value(PropertySurvey& property, Id object);

  const engine::View& view_;
  Dialect dialect_;
  Poll poll_;
  dictionary::TermReader terms_;
  Id rdf_type_;
  std::unordered_map<Id, std::uint32_t> group_by_subject_;
};

}  // namespace quadrille::mapped
