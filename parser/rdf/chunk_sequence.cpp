#include "parser/rdf/chunk_sequence.hpp"

#include <algorithm>

#include "parser/streams/prefixes.hpp"

namespace quadrille::syntax {

ChunkSequence::ChunkSequence(std::span<const Input> inputs, ReadOptions options,
                             std::size_t chunk_bytes, std::function<void()> poll)
    : options_(std::move(options)), chunk_bytes_(chunk_bytes), poll_(std::move(poll)) {
  for (const Input& input : inputs) {
    const auto* path = std::get_if<std::filesystem::path>(&input.source);
    std::error_code unreadable;
    if (path != nullptr && is_directory(*path, unreadable)) {
      add_folder(*path);
    } else {
      add_document(input);
    }
  }
  if (unopened_.size() > 1) {
    options_.keep_blank_node_labels = false;
  }
}

std::optional<Chunk> ChunkSequence::next() {
  while (reader_ || !unopened_.empty()) {
    if (!reader_) {
      reader_.emplace(*unopened_.front(), options_, chunk_bytes_, poll_);
      unopened_.pop_front();
    }
    if (std::optional<Chunk> chunk = reader_->next_chunk()) {
      return chunk;
    }
    finished_bytes_ += reader_->bytes_consumed();
    note_prefixes(finished_prefixes_, reader_->prefixes());
    reader_.reset();
  }
  return std::nullopt;
}

std::optional<double> ChunkSequence::fraction_read() const {
  if (!knows_total_ || total_bytes_ == 0) {
    return std::nullopt;
  }
  const std::uint64_t read = finished_bytes_ + (reader_ ? reader_->bytes_consumed() : 0);
  return std::min(static_cast<double>(read) / static_cast<double>(total_bytes_), 1.0);
}

Prefixes ChunkSequence::prefixes() const {
  Prefixes prefixes = finished_prefixes_;
  if (reader_) {
    note_prefixes(prefixes, reader_->prefixes());
  }
  return prefixes;
}

void ChunkSequence::add_folder(const std::filesystem::path& folder) {
  const FolderListing listing = list_folder(folder);
  if (listing.documents.empty()) {
    throw RequestError("cannot read " + folder.string() + ": the directory holds no RDF files");
  }
  for (const std::filesystem::path& file : listing.documents) {
    add_document(found_in_folders_.emplace_back(Input::file(file)));
  }
  passed_over_.insert(passed_over_.end(), listing.passed_over.begin(), listing.passed_over.end());
}

void ChunkSequence::add_document(const Input& input) {
  unopened_.push_back(&input);
  const auto* file = std::get_if<std::filesystem::path>(&input.source);
  std::error_code failure;
  total_bytes_ += file != nullptr ? file_size(*file, failure) : 0;
  knows_total_ = knows_total_ && file != nullptr && !failure;
}

}  // namespace quadrille::syntax
