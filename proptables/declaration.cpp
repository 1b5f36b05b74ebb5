#include "proptables/declaration.hpp"

namespace quadrille::proptables {
namespace {

class LayoutMaker {
 public:
  LayoutMaker(const Schema& schema, dictionary::TermWriter& terms)
      : schema_(schema), terms_(terms) {}

  Id id_of(const std::optional<Term>& term) {
    return term ? terms_.intern(rdf::view_of(*term), {}) : no_id;
  }

  Table make(const TableDefinition& definition) {
    Table table{definition.name, id_of(definition.rdf_class), {}, true, definition.strict};
    for (const ColumnDefinition& column : definition.columns) {
      table.columns.push_back({.name = column.name,
                               .property = id_of(column.property),
                               .is_typical = !column.rare,
                               .rule = make(column.values),
                               .is_required = column.not_null,
                               .default_value = id_of(column.default_value)});
    }
    return table;
  }

  Link make(const LinkDefinition& link) {
    return {link.name,
            id_of(link.property),
            link.subject_name,
            make(link.subjects),
            link.object_name,
            make(link.objects),
            true,
            link.strict};
  }

 private:
  ValueRule make(const ValueDefinition& values) {
    ValueRule rule{values.kind,
                   values.datatype.empty() ? no_id : id_of(Term::iri(values.datatype))};
    for (const TableDefinition& table : schema_.tables) {
      if (table.name == values.references) {
        rule.referenced_class = id_of(table.rdf_class);
      }
    }
    return rule;
  }

  const Schema& schema_;
  dictionary::TermWriter& terms_;
};

class SchemaMaker {
 public:
  SchemaMaker(const TableLayout& layout, dictionary::TermReader& terms)
      : layout_(layout), terms_(terms) {}

  Schema make(bool includes_discovered) {
    Schema schema{.closed = layout_.policy.is_closed};
    for (const Table& table : layout_.tables()) {
      if (includes_discovered || table.is_declared) {
        schema.tables.push_back(make(table));
      }
    }
    for (const Link& link : layout_.links()) {
      if (includes_discovered || link.is_declared) {
        schema.links.push_back({link.name, terms_.term(link.property), link.subject_name,
                                make(link.subjects), link.object_name, make(link.objects),
                                link.is_strict});
      }
    }
    return schema;
  }

 private:
  std::optional<Term> term_of(Id id) {
    return id == no_id ? std::nullopt : std::optional(terms_.term(id));
  }

  TableDefinition make(const Table& table) {
    TableDefinition definition{table.name, term_of(table.rdf_class), {}, table.is_strict};
    for (const std::size_t index : table.shown_order()) {
      const Column& column = table.columns[index];
      // Only a table without a class makes anything of which columns are rare.
      const bool is_rare = !column.is_typical && (table.is_declared || table.rdf_class == no_id);
      definition.columns.push_back({column.name, terms_.term(column.property), make(column.rule),
                                    column.is_required, term_of(column.default_value), is_rare});
    }
    return definition;
  }

  ValueDefinition make(const ValueRule& rule) {
    const std::optional<std::size_t> target = layout_.table_of_class(rule.referenced_class);
    return {rule.kind, term_of(rule.datatype).value_or(Term()).value(),
            target ? layout_.tables()[*target].name : ""};
  }

  const TableLayout& layout_;
  dictionary::TermReader& terms_;
};

}  // namespace

TableLayout layout_of(const Schema& schema, dictionary::TermWriter& terms) {
  LayoutMaker maker(schema, terms);
  TableLayout layout;
  layout.policy = {.mode = LayoutPolicy::Mode::declared, .is_closed = schema.closed};
  layout.set_rdf_type(terms.intern(rdf::TermView::iri(vocabulary::rdf_type), {}));
  for (const TableDefinition& table : schema.tables) {
    layout.add(maker.make(table));
  }
  for (const LinkDefinition& link : schema.links) {
    layout.add(maker.make(link));
  }
  return layout;
}

Schema schema_of(const TableLayout& layout, dictionary::TermReader& terms) {
  return SchemaMaker(layout, terms).make(true);
}

Schema declared_schema_of(const TableLayout& layout, dictionary::TermReader& terms) {
  return SchemaMaker(layout, terms).make(false);
}

}  // namespace quadrille::proptables
