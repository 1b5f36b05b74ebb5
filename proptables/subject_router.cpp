#include "proptables/subject_router.hpp"

#include "proptables/naming.hpp"

namespace quadrille::proptables {

SubjectRouter::SubjectRouter(storage::Draft& draft, TripleTableChanges& triples)
    : draft_(draft),
      triples_(triples),
      old_(draft.state()),
      layout_(TableLayout::of(*old_)),
      locator_(*old_, layout_),
      triple_table_(*old_, storage::gspo.shape),
      homes_(draft, subject_homes_shape),
      editors_(layout_.tables().size()) {}

void SubjectRouter::begin_subject(Id graph, Id subject, std::span<const IdQuad> removed) {
  graph_ = graph;
  subject_ = subject;
  removed_ = removed;
  properties_.clear();
  loose_classes_.clear();
  read_triple_table();
  read_row();
  for (const IdQuad& quad : removed) {
    remove(quad);
  }
}

void SubjectRouter::read_triple_table() {
  RowRange rows = triple_table_.find({graph_, subject_});
  while (!rows.empty()) {
    const Id predicate = triple_table_.at(rows.begin, predicate_position);
    const RowRange stored = triple_table_.find({graph_, subject_, predicate});
    properties_.push_back({.predicate = predicate, .stored = stored, .homed = stored.size()});
    rows.begin = stored.end;
  }
}

void SubjectRouter::read_row() {
  old_row_ = locator_.locate(graph_, subject_);
  if (!old_row_) {
    return;
  }
  const Table& table = layout_.tables()[old_row_->table];
  if (table.rdf_class != no_id) {
    loose_classes_.push_back(table.rdf_class);
  }
  old_cells_.clear();
  for (std::size_t index = 0; index < table.columns.size(); ++index) {
    const Id cell = old_cells_.emplace_back(locator_.cell(*old_row_, index));
    const Id predicate = table.columns[index].property;
    ColumnCounts& counts = layout_.counts({old_row_->table, index});
    if (cell == several_id) {
      --counts.several;
      counts.several_values -= property(predicate).homed;
    } else if (cell != no_id) {
      --counts.values;
      property(predicate).loose = cell;
    }
  }
}

SubjectRouter::Property& SubjectRouter::property(Id predicate) {
  if (properties_.empty() || properties_.back().predicate < predicate) {
    return properties_.emplace_back(Property{.predicate = predicate});
  }
  const auto place = std::partition_point(properties_.begin(), properties_.end(),
                                          [&](auto& each) { return each.predicate < predicate; });
  return place->predicate == predicate ? *place : *properties_.insert(place, {predicate});
}

void SubjectRouter::remove(const IdQuad& quad) {
  const Id predicate = quad[predicate_position];
  const Id object = quad[object_position];
  Property& values = property(predicate);
  if (values.loose == object) {
    values.loose = no_id;
  } else if (was_stored(values, object)) {
    triples_.removed.push_back(quad);
    --values.homed;
  } else if (predicate == layout_.rdf_type()) {
    std::erase(loose_classes_, object);
  }
}

void SubjectRouter::add(Id predicate, Id object) {
  Property& values = property(predicate);
  if (values.loose == object || values.evicted == object || was_stored(values, object)) {
    return;
  }
  if (predicate == layout_.rdf_type()) {
    if (!layout_.table_of_class(object)) {
      send_to_triple_table(values, object);
    } else if (std::count(loose_classes_.begin(), loose_classes_.end(), object) == 0) {
      loose_classes_.push_back(object);
    }
  } else if (values.loose == no_id && values.homed == 0) {
    values.loose = object;
  } else {
    if (values.loose != no_id) {
      values.evicted = std::exchange(values.loose, no_id);
      send_to_triple_table(values, values.evicted);
    }
    send_to_triple_table(values, object);
  }
}

void SubjectRouter::send_to_triple_table(Property& values, Id object) {
  triples_.added.add({graph_, subject_, values.predicate, object});
  ++values.homed;
}

bool SubjectRouter::was_stored(const Property& values, Id object) {
  return !values.stored.empty() &&
         !triple_table_.find({graph_, subject_, values.predicate, object}).empty();
}

template <typename Visit>
void SubjectRouter::for_each_kept(const Property& values, const Visit& visit) {
  for (std::uint64_t row = values.stored.begin; row < values.stored.end; ++row) {
    const IdQuad quad{graph_, subject_, values.predicate, triple_table_.at(row, object_position)};
    if (!std::binary_search(removed_.begin(), removed_.end(), quad)) {
      visit(quad[object_position]);
    }
  }
}

std::optional<std::size_t> SubjectRouter::choose_table() {
  std::optional<std::size_t> first;
  const auto consider = [&](Id rdf_class) {
    const std::optional<std::size_t> table = layout_.table_of_class(rdf_class);
    first = table && (!first || *table < *first) ? table : first;
  };
  std::for_each(loose_classes_.begin(), loose_classes_.end(), consider);
  if (layout_.rdf_type() != no_id) {
    for_each_kept(property(layout_.rdf_type()), consider);
  }
  if (first) {
    return first;
  }
  if (old_row_ && layout_.tables()[old_row_->table].rdf_class == no_id) {
    return old_row_->table;
  }
  std::vector<Id> predicates;
  for (const Property& values : properties_) {
    if (values.loose != no_id || values.homed > 0) {
      predicates.push_back(values.predicate);
    }
  }
  return layout_.cluster_for(predicates);
}

Id SubjectRouter::claim_cell(Property& values, ColumnCounts& counts) {
  if (values.homed > 1) {
    ++counts.several;
    counts.several_values += values.homed;
    return several_id;
  }
  if (values.homed == 1) {
    for_each_kept(values, [&](Id object) { values.loose = object; });
    triples_.removed.push_back({graph_, subject_, values.predicate, values.loose});
  }
  counts.values += values.loose == no_id ? 0 : 1;
  return std::exchange(values.loose, no_id);
}

bool SubjectRouter::fill_row(std::size_t index) {
  const Table& table = layout_.tables()[index];
  bool holds_anything = table.rdf_class != no_id;
  if (holds_anything && std::erase(loose_classes_, table.rdf_class) == 0) {
    triples_.removed.push_back({graph_, subject_, layout_.rdf_type(), table.rdf_class});
    --property(layout_.rdf_type()).homed;
  }
  row_.assign(first_cell + table.columns.size(), no_id);
  row_[0] = graph_;
  row_[1] = subject_;
  std::size_t column = 0;
  for (Property& values : properties_) {
    while (column < table.columns.size() && table.columns[column].property < values.predicate) {
      ++column;
    }
    if (column < table.columns.size() && table.columns[column].property == values.predicate) {
      row_[first_cell + column] = claim_cell(values, layout_.counts({index, column}));
      holds_anything = holds_anything || row_[first_cell + column] != no_id;
    }
  }
  return holds_anything;
}

void SubjectRouter::end_subject() {
  const std::optional<std::size_t> chosen = choose_table();
  const std::size_t table = chosen.value_or(0);
  const bool has_row = chosen && fill_row(table);
  send_the_rest(has_row && layout_.tables()[table].rdf_class != no_id);

  const bool stays = old_row_ && has_row && table == old_row_->table;
  if (old_row_ && !stays) {
    editor(old_row_->table).erase({graph_, subject_});
  }
  if (has_row && !(stays && std::ranges::equal(IdSpan(row_).subspan(first_cell), old_cells_))) {
    editor(table).put(row_);
  }
  if (has_row && !stays) {
    homes_.put({graph_, subject_, Id{table}});
  } else if (old_row_ && !stays) {
    homes_.erase({graph_, subject_});
  }
}

void SubjectRouter::send_the_rest(bool has_class_in_row) {
  for (const Id rdf_class : loose_classes_) {
    send_to_triple_table(property(layout_.rdf_type()), rdf_class);
  }
  for (Property& values : properties_) {
    if (values.loose != no_id) {
      send_to_triple_table(values, values.loose);
    }
    const std::uint64_t in_row = has_class_in_row && values.predicate == layout_.rdf_type() ? 1 : 0;
    if (values.homed + in_row > 1 && layout_.link_of(values.predicate) == nullptr &&
        layout_.links().size() + unlinked_.size() < max_links) {
      unlinked_.insert(values.predicate);
    }
  }
}

storage::TableEditor& SubjectRouter::editor(std::size_t table) {
  if (editors_[table] == nullptr) {
    editors_[table] = std::make_unique<storage::TableEditor>(draft_, layout_.shape(table));
  }
  return *editors_[table];
}

void SubjectRouter::add_links() {
  if (unlinked_.empty()) {
    return;
  }
  dictionary::TermReader terms(*old_);
  NameScope names = NameScope::of_tables(layout_);
  for (const Id property : unlinked_) {
    // A property is often named for the class of its values, which has the table of that name.
    const std::string name = name_from_iri(terms.term(property).value());
    layout_.add(Link{names.unique(names.has(name) ? "has_" + name : name), property});
  }
}

void SubjectRouter::finish() {
  homes_.finish();
  for (const auto& table : editors_) {
    if (table != nullptr) {
      table->finish();
    }
  }
  add_links();
  layout_.store_in(draft_);
}

}  // namespace quadrille::proptables
