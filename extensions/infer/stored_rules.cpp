#include "extensions/infer/stored_rules.hpp"

namespace quadrille::infer {
namespace {

/// Raise it when the same texts come to derive other statements or ranks, as after a change to a
/// built-in. Inferences of an earlier version must then be derived afresh, not maintained.
constexpr std::uint64_t evaluator_version = 1;

}  // namespace

std::string StoredRules::encode(const Program& program, const RuleOptions& options) {
  std::string bytes;
  storage::append_number(bytes, evaluator_version);
  storage::append_number(bytes, options.graphs == Graphs::merged ? 1 : 0);
  storage::append_number(bytes, options.max_rounds);
  storage::append_number(bytes, options.max_computations);
  storage::append_number(bytes, program.backward.empty() ? 0 : 1);
  for (const std::shared_ptr<const RuleFile>& file : program.files) {
    storage::append_text(bytes, file->name);
    storage::append_text(bytes, file->text);
    storage::append_number(bytes, file->is_shipped ? 1 : 0);
  }
  return bytes;
}

std::shared_ptr<const StoredRules> StoredRules::of(const storage::State& state) {
  return state.read<StoredRules>(storage::RecordNumber::rules);
}

StoredRules::StoredRules(const std::string& bytes) {
  storage::ByteReader reader(bytes);
  if (const std::uint64_t version = reader.number(); version != evaluator_version) {
    throw IoError("the store's rules are of version " + std::to_string(version) +
                  ", and this version of Quadrille applies those of version " +
                  std::to_string(evaluator_version) + "; use a later one, or remove the rules");
  }
  options_.graphs = reader.number_up_to(1) == 1 ? Graphs::merged : Graphs::separate;
  options_.max_rounds = reader.number();
  options_.max_computations = reader.number();
  has_backward_rules_ = reader.number_up_to(1) == 1;
  do {
    files_.push_back(
        std::make_shared<const RuleFile>(RuleFile{.name = std::string(reader.text()),
                                                  .text = std::string(reader.text()),
                                                  .is_shipped = reader.number_up_to(1) == 1}));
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
