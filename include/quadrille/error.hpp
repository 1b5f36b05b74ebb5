#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace quadrille {

/// The base of everything that Quadrille throws. `what()` is written for the end user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A place in a text.
struct SourceLocation {
  std::string file;          ///< A path, or a description such as "query".
  std::uint64_t line = 0;    ///< From 1.
  std::uint64_t column = 0;  ///< From 1, in characters.
};

/// Text that is not valid RDF or SPARQL. `what()` reads `file:line:column: cause`, followed by the
/// line and a caret under the place.
class SyntaxError : public Error {
 public:
  /// `line_text` is the whole offending line; a long one is shown only around the place.
  SyntaxError(std::string cause, SourceLocation location, std::string_view line_text);

  /// The message without the place.
  [[nodiscard]] const std::string& cause() const noexcept { return cause_; }
  [[nodiscard]] const SourceLocation& location() const noexcept { return location_; }

 private:
  std::string cause_;
  SourceLocation location_;
};

/// A request that cannot be carried out as asked: a missing input file, an unknown function, a
/// feature that Quadrille lacks. Nothing was changed.
class RequestError : public Error {
 public:
  using Error::Error;
};

/// A write that the store refuses, such as a literal for a subject. Nothing was changed.
class WriteRefusedError : public RequestError {
 public:
  using RequestError::RequestError;
};

/// A write that expects what is not there, or that collides with another program's. Nothing was
/// changed.
class ConflictError : public WriteRefusedError {
 public:
  using WriteRefusedError::WriteRefusedError;
};

/// A request to read an address or a file that its options do not allow. Nothing was changed.
class ForbiddenError : public RequestError {
 public:
  using RequestError::RequestError;
};

/// A server that cannot be reached, refuses a request or gives no valid answer.
class RemoteError : public Error {
 public:
  using Error::Error;
};

/// Work that went past a stated limit or its memory budget. Nothing was changed.
class LimitError : public Error {
 public:
  using Error::Error;
};

/// Work that was cancelled or ran out of time. Nothing was changed.
class CancelledError : public Error {
 public:
  using Error::Error;
};

/// A failure to open, read or write a store or a stream. The last commit is intact.
class IoError : public Error {
 public:
  using Error::Error;
};

/// Another writer has the store open.
class StoreInUseError : public IoError {
 public:
  using IoError::IoError;
};

/// Stored data that fails its checksum or does not decode.
class CorruptionError : public Error {
 public:
  using Error::Error;
};

}  // namespace quadrille
