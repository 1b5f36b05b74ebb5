#include "apps/server/routes/upload.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "apps/server/routes/representation.hpp"

namespace quadrille::server {
namespace {

constexpr std::string_view multipart_form_type = "multipart/form-data";

std::string_view extension_of(RdfFormat format) {
  if (format == RdfFormat::turtle_star || format == RdfFormat::trig_star) {
    return format == RdfFormat::turtle_star ? "ttls" : "trigs";
  }
  return std::ranges::find(rdf_offers(), format, &Offer<RdfFormat>::format)->extension;
}

/// Browsers give a file whatever type their system has for it, so a name can say more than that.
std::optional<RdfFormat> format_of_part(const http::Part& part, const std::string& file_name) {
  const http::Element type = utf8_media_type(part.headers["Content-Type"]);
  const std::optional<RdfFormat> declared = rdf_format_named(type.name);
  const std::optional<RdfFormat> known = declared ? declared : rdf_format_of_file(file_name);
  return known ? known : rdf_format_of_body(type);
}

}  // namespace

Upload::Upload(Call& call)
    : media_type_(call.content_type()),
      format_(media_type_.name == multipart_form_type ? std::nullopt
                                                      : rdf_format_of_body(media_type_)),
      spool_(call.receive_upload()) {
  if (media_type_.name != multipart_form_type) {
    add_document({.size = spool_.size()}, "body", format_);
    return;
  }
  for (const http::Part& part : http::find_parts(spool_, media_type_.parameters["boundary"])) {
    add_part(part);
  }
}

void Upload::add_part(const http::Part& part) {
  const http::Element disposition = http::Element::parse(part.headers["Content-Disposition"]);
  const std::string file_name(disposition.parameters["filename"]);
  const std::optional<RdfFormat> format = format_of_part(part, file_name);
  std::string name = file_name.empty() ? fmt::format("part-{}", documents_.size() + 1) : file_name;
  if (format && rdf_format_of_file(name) != format) {
    name += fmt::format(".{}", extension_of(*format));
  }
  add_document(part.content, std::move(name), format);
}

void Upload::add_document(http::Extent extent, std::string name, std::optional<RdfFormat> format) {
  documents_.push_back(Input::stream(streams_.emplace_back(spool_, extent), std::move(name)));
  is_one_graph_ = is_one_graph_ && format && !has_named_graphs(*format);
}

}  // namespace quadrille::server
