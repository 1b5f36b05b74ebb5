#include "extensions/model/entities/entity_reader.hpp"

#include <unordered_set>

#include "extensions/model/entities/fetch_plan.hpp"
#include "rdf/well_known.hpp"

namespace quadrille::model {
namespace {

MappingError misfit(const Term& node, const Member& member, const Term& value) {
  const bool is_value = member.kind == Member::Kind::value;
  const std::string wanted = is_value ? member.format.description() + " that its member can hold"
                             : member.kind == Member::Kind::reference ? "an IRI"
                                                                      : "a node";
  return {node, member.property, "has the value " + value.to_string() + ", which is not " + wanted};
}

MappingError several_values(const Term& node, const Member& member, const Term& value) {
  return {node, member.property,
          "has several values, such as " + value.to_string() + ", for a member that holds one"};
}

MappingError no_value(const Term& node, const Member& member) {
  const std::string_view language = member.format.language;
  return {node, member.property,
          "has no value" + (language.empty() ? "" : " in the language " + std::string(language)) +
              ", and its member is not optional"};
}

class EntityReader {
 public:
  EntityReader(Session& session, const StructType& type, const Subjects& subjects,
               References& references)
      : session_(session),
        type_(type),
        plan_(type, subjects, session.graph()),
        references_(references),
        first_(session.records().size()) {
    if (!type.subclasses.empty()) {
      read_classes(subjects);
    }
  }

  std::vector<Record*> read() {
    Solutions rows = session_.select(plan_.query());
    while (const std::optional<Solution> solution = rows.next()) {
      const std::vector<std::optional<Term>>& row = solution->values();
      if (row[FetchPlan::entity_column]) {
        read_row(row);
      } else {
        const auto statement = std::span(row).last<3>();
        statements_[*statement[0]].emplace_back(*statement[1], *statement[2]);
      }
    }
    for (std::size_t index = first_; index < session_.records().size(); ++index) {
      complete(session_.records()[index]);
    }
    return std::move(found_);
  }

 private:
  void read_classes(Subjects subjects) {
    std::unordered_map<Term, const StructType*> by_class;
    std::vector<Term> classes;
    for (const StructType* each : with_subclasses(type_)) {
      by_class[classes.emplace_back(each->rdf_class)] = each;
    }
    const std::vector selected{subjects.entity, fresh_variable("class", subjects.variables)};
    Pattern typed = both(std::move(subjects.pattern),
                         statement_pattern(selected[0], rdf_term("type"), selected[1]));
    typed = in_graph(session_.graph(), both(std::move(typed), one_of(selected[1], classes)));
    for (const Solution& row : session_.select(
             as_select(distinct(std::move(typed), selected), subjects.variables, selected))) {
      const StructType& type = *by_class.at(*row.values()[1]);
      const StructType*& chosen = classes_.try_emplace(*row.values()[0], &type).first->second;
      if (!is_kind_of(type, *chosen) && !is_kind_of(*chosen, type)) {
        throw MappingError(*row.values()[0], rdf_term("type"),
                           "has both " + chosen->rdf_class.to_string() + " and " +
                               type.rdf_class.to_string() + ", which no one struct has");
      }
      chosen = is_kind_of(type, *chosen) ? &type : chosen;
    }
  }

  Record& add_record(const Term& entity) {
    const auto chosen = classes_.empty() ? classes_.end() : classes_.find(entity);
    Record& record =
        session_.add(chosen != classes_.end() ? *chosen->second : type_, entity.value());
    if (!entity.is_iri() || !try_set_keys(*record.type, record.object.get(), record.iri)) {
      throw MappingError(entity, rdf_term("type"),
                         "is " + record.type->rdf_class.to_string() +
                             ", but no keys give that node; the template \"{}\" takes any IRI");
    }
    record.marks = marks_.size() + 1;
    std::fill_n(std::back_inserter(marks_), record.type->members.size(), none);
    found_.push_back(&record);
    return record;
  }

  /// An entity has several rows if a property has several values, as in several languages.
  void read_row(const std::vector<std::optional<Term>>& row) {
    const Term& entity = *row[FetchPlan::entity_column];
    Record* known = session_.find(type_, entity.value());
    if (known != nullptr && known->marks == 0) {
      if (seen_.insert(known).second) {
        found_.push_back(known);
      }
      return;
    }
    Record& record = known != nullptr ? *known : add_record(entity);
    current_ = &record;
    const std::vector<std::size_t>& columns = plan_.columns_of(*record.type);
    for (std::size_t index = 0; index < columns.size(); ++index) {
      const Member& member = *record.type->members[index];
      if (const std::optional<Term>& value = row[columns[index]];
          columns[index] != 0 && value && !member.format.passes_over(*value)) {
        read_cell(entity, member, record.object.get(), *value, marks_[record.marks - 1 + index]);
      }
    }
  }

  /// The mark says that the member has been set, and for a reference which one it is.
  void read_cell(const Term& entity, const Member& member, void* object, const Term& value,
                 std::size_t& mark) {
    if (mark == none) {
      mark = references_.size();
      member.resize(object, 1);
      set_item(entity, member, object, 0, value);
    } else if (member.kind == Member::Kind::reference
                   ? !value.is_iri() || references_[mark].target != value.value()
                   : !holds(member, object, value)) {
      throw several_values(entity, member, value);
    }
  }

  /// Whether a member has the value, as far as its type can tell.
  static bool holds(const Member& member, void* object, const Term& term) {
    const Scalar held = member.value(object, 0);
    std::optional<Scalar> value = member.format.read(term);
    return value && member.set_value(object, 0, std::move(*value)) &&
           member.value(object, 0) == held;
  }

  void set_item(const Term& node, const Member& member, void* owner, std::size_t index,
                const Term& term) {
    if (member.kind == Member::Kind::reference && term.is_iri()) {
      references_.push_back({current_, &member, owner, index, term.value()});
      return;
    }
    std::optional<Scalar> value =
        member.kind == Member::Kind::value ? member.format.read(term) : std::nullopt;
    if (!value || !member.set_value(owner, index, std::move(*value))) {
      throw misfit(node, member, term);
    }
  }

  void complete(Record& record) {
    current_ = &record;
    const detail::Members& members = record.type->members;
    for (std::size_t index = 0; index < members.size(); ++index) {
      const Member& member = *members[index];
      if (!FetchPlan::has_column(member)) {
        read_member(record.term(), member, record.object.get(), record.embedded);
      } else if (marks_[record.marks - 1 + index] == none) {
        if (member.cardinality == Cardinality::one) {
          throw no_value(record.term(), member);
        }
        member.resize(record.object.get(), 0);
      }
    }
    record.marks = 0;
  }

  void read_member(const Term& node, const Member& member, void* owner,
                   std::vector<EmbeddedNode>& embedded) {
    std::vector<const Term*> values;
    if (const auto stated = statements_.find(node); stated != statements_.end()) {
      for (const auto& [property, value] : stated->second) {
        if (property == member.property && !member.format.passes_over(value)) {
          values.push_back(&value);
        }
      }
    }
    if (values.size() > 1 && member.cardinality != Cardinality::many) {
      throw several_values(node, member, *values.back());
    }
    if (values.empty() && member.cardinality == Cardinality::one) {
      throw no_value(node, member);
    }
    member.resize(owner, values.size());
    for (std::size_t index = 0; index < values.size(); ++index) {
      const Term& value = *values[index];
      if (member.kind != Member::Kind::embedded || !(value.is_iri() || value.is_blank_node())) {
        set_item(node, member, owner, index, value);
        continue;
      }
      EmbeddedNode& holder = embedded.emplace_back(EmbeddedNode{value});
      for (const auto& inner : member.target().members) {
        read_member(value, *inner, member.object(owner, index), holder.inner);
      }
    }
  }

  static constexpr std::size_t none = SIZE_MAX;

  Session& session_;
  const StructType& type_;
  FetchPlan plan_;
  References& references_;
  std::size_t first_;  // Of the new records.
  const Record* current_ = nullptr;
  std::unordered_map<Term, const StructType*> classes_;
  std::unordered_map<Term, std::vector<std::pair<Term, Term>>> statements_;
  std::vector<std::size_t> marks_;          // For each member of each new record.
  std::unordered_set<const Record*> seen_;  // Of the old ones.
  std::vector<Record*> found_;
};

}  // namespace

std::vector<Record*> read_entities(Session& session, const StructType& type,
                                   const Subjects& subjects, References& references) {
  return EntityReader(session, type, subjects, references).read();
}

}  // namespace quadrille::model
