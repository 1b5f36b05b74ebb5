#include "parser/rdf/source/stored_source.hpp"

#include <cerrno>
#include <istream>
#include <system_error>

#include <fcntl.h>
#include <unistd.h>

#include "quadrille/error.hpp"

namespace quadrille::syntax {
namespace {

std::string describe_errno() {
  return std::generic_category().message(errno);
}

// Reads rather than maps, since mapped pages would count against a load's resident memory.
class FileSource final : public StoredSource {
 public:
  FileSource(const std::filesystem::path& path, std::string name) : name_(std::move(name)) {
    std::error_code failure;
    if (std::filesystem::is_directory(path, failure)) {
      throw RequestError("cannot read " + name_ + ": it is a directory");
    }
    descriptor_ = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor_ < 0) {
      const std::string reason = describe_errno();
      throw RequestError("cannot open " + name_ + ": " + reason);
    }
  }
  FileSource(const FileSource&) = delete;
  FileSource& operator=(const FileSource&) = delete;
  ~FileSource() override { ::close(descriptor_); }

 private:
  std::size_t read_stored(std::span<char> buffer) override {
    while (true) {
      const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
      if (count >= 0) {
        return static_cast<std::size_t>(count);
      }
      if (errno != EINTR) {
        const std::string reason = describe_errno();
        throw IoError("cannot read " + name_ + ": " + reason);
      }
    }
  }

  std::string name_;
  int descriptor_ = -1;
};

class StreamSource final : public StoredSource {
 public:
  StreamSource(std::istream* stream, std::string name) : stream_(stream), name_(std::move(name)) {
    // A file stream that failed to open would otherwise read as an empty document.
    if (stream_ == nullptr || stream_->fail()) {
      throw RequestError("cannot read " + name_ + ": the stream is not open or has failed");
    }
  }

 private:
  std::size_t read_stored(std::span<char> buffer) override {
    try {
      stream_->read(buffer.data(), static_cast<std::streamsize>(buffer.size()));
    } catch (const std::ios_base::failure&) {
      // A stream may be set to throw at its end. Its state tells that from a true failure.
    }
    if (stream_->bad()) {
      throw IoError("cannot read " + name_ + ": the stream failed");
    }
    return static_cast<std::size_t>(stream_->gcount());
  }

  std::istream* stream_;
  std::string name_;
};

class StringSource final : public StoredSource {
 public:
  explicit StringSource(std::string text) : text_(std::move(text)) {}

 private:
  std::size_t read_stored(std::span<char> buffer) override {
    return text_.copy(buffer.data(), buffer.size(), consumed());
  }

  std::string text_;
};

}  // namespace

std::unique_ptr<StoredSource> open_stored(const Input& input) {
  if (const auto* path = std::get_if<std::filesystem::path>(&input.source)) {
    return std::make_unique<FileSource>(*path, input.name);
  }
  if (const auto* stream = std::get_if<std::istream*>(&input.source)) {
    return std::make_unique<StreamSource>(*stream, input.name);
  }
  return std::make_unique<StringSource>(std::get<std::string>(input.source));
}

}  // namespace quadrille::syntax
