#include "extensions/infer/stored_rules.hpp"

namespace quadrille::infer {

std::string StoredRules::encode(const Program& program, const RuleOptions& options) {
  std::string bytes;
  storage::append_number(bytes, static_cast<std::uint64_t>(options.graphs));
  storage::append_number(bytes, options.max_rounds);
  storage::append_number(bytes, options.max_computations);
  storage::append_number(bytes, program.backward.empty() ? 0 : 1);
  for (const std::shared_ptr<const RuleFile>& file : program.files) {
    storage::append_text(bytes, file->name);
    storage::append_text(bytes, file->text);
  }
  return bytes;
}

std::shared_ptr<const StoredRules> StoredRules::of(const storage::State& state) {
  return state.read<StoredRules>(storage::RecordNumber::rules);
}

StoredRules::StoredRules(const std::string& bytes) {
  storage::ByteReader reader(bytes);
  options_.graphs = static_cast<Graphs>(reader.number_up_to(1));
  options_.max_rounds = reader.number();
  options_.max_computations = reader.number();
  has_backward_rules_ = reader.number_up_to(1) == 1;
  do {
    const std::string name(reader.text());
    files_.push_back(std::make_shared<const RuleFile>(RuleFile{name, std::string(reader.text())}));
  } while (!reader.rest().empty());
}

std::shared_ptr<const Program> StoredRules::program() const {
  const std::lock_guard lock(mutex_);
  try {
    program_ = program_ != nullptr ? program_ : Program::compile(files_);
  } catch (const SyntaxError& error) {
    throw WriteRefusedError(std::string("this program cannot apply the store's rules: ") +
                            error.what());
  }
  return program_;
}

std::size_t StoredRules::memory() const {
  // Rules take about so many times their text once they are compiled.
  constexpr std::size_t growth = 16;
  std::size_t bytes = sizeof(*this);
  for (const std::shared_ptr<const RuleFile>& file : files_) {
    bytes += growth * file->text.size();
  }
  return bytes;
}

}  // namespace quadrille::infer
