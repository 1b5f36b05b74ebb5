// A layout as its two records hold it. See docs/storage-format.md.

#include "proptables/layout.hpp"
#include "storage/bytes.hpp"

namespace quadrille::proptables {
namespace {

// These numbers are part of the format.
static_assert(ValueDefinition::Kind{0} == ValueDefinition::Kind::any &&
              ValueDefinition::Kind{1} == ValueDefinition::Kind::literal &&
              ValueDefinition::Kind{2} == ValueDefinition::Kind::resource);

// Each of these lists a record's fields in their stored order, for both reading and writing.

template <typename Archive, typename Rule>
void transfer_rule(Archive& archive, Rule& rule) {
  archive(rule.kind, rule.datatype, rule.referenced_class);
}

template <typename Archive, typename Record>
void transfer_table(Archive& archive, Record& table) {
  archive(table.name, table.rdf_class, table.is_declared, table.is_strict);
  archive.list(table.columns, [&](auto& column) {
    archive(column.name, column.property, column.is_typical, column.position);
    transfer_rule(archive, column.rule);
    archive(column.is_required, column.default_value);
  });
}

template <typename Archive, typename Record>
void transfer_link(Archive& archive, Record& link) {
  archive(link.name, link.property, link.subject_name, link.object_name);
  transfer_rule(archive, link.subjects);
  transfer_rule(archive, link.objects);
  archive(link.is_declared, link.is_strict);
}

template <typename Archive, typename Policy, typename Counts>
void transfer_layout(Archive& archive, Policy& policy, Counts& counts) {
  archive(policy.mode, policy.is_closed, policy.examined_rows);
  archive.list(counts,
               [&](auto& each) { archive(each.values, each.several, each.several_values); });
}

struct RecordWriter {
  std::string bytes;

  void operator()(const auto&... fields) { (write(fields), ...); }
  void write(const std::string& text) { storage::append_text(bytes, text); }
  void write(auto number) { storage::append_number(bytes, static_cast<std::uint64_t>(number)); }

  void list(const auto& items, const auto& transfer) {
    write(items.size());
    std::for_each(items.begin(), items.end(), transfer);
  }
};

struct RecordReader {
  storage::ByteReader bytes;

  void operator()(auto&... fields) { (read(fields), ...); }
  void read(std::string& text) { text = bytes.text(); }
  void read(std::uint64_t& number) { number = bytes.number(); }
  void read(Id& id) { id = Id{bytes.number()}; }
  void read(bool& flag) { flag = one_up_to(true); }
  void read(LayoutPolicy::Mode& mode) { mode = one_up_to(LayoutPolicy::Mode::declared); }
  void read(ValueDefinition::Kind& kind) { kind = one_up_to(ValueDefinition::Kind::resource); }

  template <typename Choice>
  Choice one_up_to(Choice last) {
    return static_cast<Choice>(bytes.number_up_to(static_cast<std::uint64_t>(last)));
  }

  void list(auto& items, const auto& transfer) {
    items.resize(bytes.number_up_to(bytes.rest().size()));
    std::for_each(items.begin(), items.end(), transfer);
  }
};

/// The definitions, in the cache of pages.
struct DefinitionsBlock final : storage::Block {
  TableDefinitions definitions;

  explicit DefinitionsBlock(const std::string& bytes)
      : definitions(TableDefinitions::decode(bytes)) {}

  [[nodiscard]] std::size_t memory() const override {
    // As much again is allowed for names and maps.
    return 2 *
           (definitions.tables.size() * sizeof(Table) + definitions.links.size() * sizeof(Link) +
            definitions.columns_before.back() * sizeof(Column) + sizeof(*this));
  }
};

}  // namespace

TableDefinitions TableDefinitions::decode(std::string_view bytes) {
  RecordReader reader{storage::ByteReader(bytes)};
  TableDefinitions definitions;
  reader(definitions.rdf_type);
  std::vector<Table> tables;
  reader.list(tables, [&](Table& table) { transfer_table(reader, table); });
  for (Table& table : tables) {
    definitions.append(std::move(table));
  }
  std::vector<Link> links;
  reader.list(links, [&](Link& link) { transfer_link(reader, link); });
  for (Link& link : links) {
    definitions.append(std::move(link));
  }
  return definitions;
}

std::string TableDefinitions::encode() const {
  RecordWriter writer;
  writer(rdf_type);
  writer.list(tables, [&](const Table& table) { transfer_table(writer, table); });
  writer.list(links, [&](const Link& link) { transfer_link(writer, link); });
  return std::move(writer.bytes);
}

TableLayout TableLayout::of(const storage::State& state) {
  using storage::RecordNumber;
  TableLayout layout;
  if (const auto block = state.read<DefinitionsBlock>(RecordNumber::table_definitions)) {
    layout.definitions_ = {block, &block->definitions};
    layout.stored_at_ = state.root().record(RecordNumber::table_definitions);
  }
  if (const auto record = state.read(RecordNumber::layout)) {
    RecordReader reader{storage::ByteReader(record->bytes)};
    transfer_layout(reader, layout.policy, layout.counts_);
  }
  if (layout.counts_.size() != layout.definitions_->columns_before.back()) {
    storage::throw_corruption("its statistics do not fit its tables");
  }
  return layout;
}

void TableLayout::store_in(storage::Draft& draft) const {
  using storage::RecordNumber;
  const std::shared_ptr<const storage::State> state = draft.state();
  if (stored_at_ == storage::PageNumber{} ||
      stored_at_ != state->root().record(RecordNumber::table_definitions)) {
    draft.set_record(RecordNumber::table_definitions, definitions_->encode());
  }
  RecordWriter writer;
  transfer_layout(writer, policy, counts_);
  if (const auto old = state->read(RecordNumber::layout);
      old == nullptr || old->bytes != writer.bytes) {
    draft.set_record(RecordNumber::layout, std::move(writer.bytes));
  }
}

}  // namespace quadrille::proptables
