// A layout as the root holds it. See docs/storage-format.md.

#include "proptables/layout.hpp"
#include "storage/bytes.hpp"

namespace quadrille::proptables {
namespace {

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
    archive(column.values, column.several, column.several_values);
  });
}

template <typename Archive, typename Record>
void transfer_link(Archive& archive, Record& link) {
  archive(link.name, link.property, link.subject_name, link.object_name);
  transfer_rule(archive, link.subjects);
  transfer_rule(archive, link.objects);
  archive(link.is_declared, link.is_strict);
}

template <typename Archive, typename Policy>
void transfer_policy(Archive& archive, Policy& policy) {
  archive(policy.mode, policy.is_closed, policy.examined_rows);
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

}  // namespace

TableLayout TableLayout::of(const storage::Root& root) {
  TableLayout layout;
  RecordReader reader{storage::ByteReader(root.record(record_name))};
  if (reader.bytes.rest().empty()) {
    return layout;
  }
  transfer_policy(reader, layout.policy);
  reader(layout.rdf_type_);
  std::vector<Table> tables;
  reader.list(tables, [&](Table& table) { transfer_table(reader, table); });
  for (Table& table : tables) {
    layout.append(std::move(table));
  }
  std::vector<Link> links;
  reader.list(links, [&](Link& link) { transfer_link(reader, link); });
  for (Link& link : links) {
    layout.add(std::move(link));
  }
  return layout;
}

std::string TableLayout::encode() const {
  RecordWriter writer;
  transfer_policy(writer, policy);
  writer(rdf_type_);
  writer.list(tables_, [&](const Table& table) { transfer_table(writer, table); });
  writer.list(links_, [&](const Link& link) { transfer_link(writer, link); });
  return std::move(writer.bytes);
}

}  // namespace quadrille::proptables
