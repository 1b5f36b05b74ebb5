#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "apps/server/http/multipart.hpp"
#include "apps/server/routes/call.hpp"

namespace quadrille::server {

/// The RDF documents in a request's body: the body itself, or the parts of a multipart form.
class Upload {
 public:
  /// Receives the whole body.
  explicit Upload(Call& call);
  Upload(const Upload&) = delete;
  Upload& operator=(const Upload&) = delete;

  /// They can be read once. The name of each tells its syntax, where format() does not.
  [[nodiscard]] const std::vector<Input>& documents() const { return documents_; }
  [[nodiscard]] std::optional<RdfFormat> format() const { return format_; }
  /// Whether all are in a syntax that is known, and has no named graphs.
  [[nodiscard]] bool is_one_graph() const { return is_one_graph_; }
  [[nodiscard]] bool is_empty() const { return spool_.size() == 0; }

 private:
  void add_part(const http::Part& part);
  void add_document(http::Extent extent, std::string name, std::optional<RdfFormat> format);

  http::Element media_type_;
  std::optional<RdfFormat> format_;
  http::Spool spool_;
  std::deque<http::SpoolStream> streams_;
  std::vector<Input> documents_;
  bool is_one_graph_ = true;
};

}  // namespace quadrille::server
