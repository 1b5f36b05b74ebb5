#include <array>
#include <map>
#include <ostream>
#include <utility>

#include "extensions/search/vocabulary/lookups.hpp"
#include "extensions/search/vocabulary/terms.hpp"
#include "parser/rdfxml/escaping.hpp"
#include "parser/rdfxml/syntax_names.hpp"
#include "quadrille/search.hpp"
#include "rdf/utf8.hpp"
#include "rdf/value.hpp"

namespace quadrille::search {
namespace {

struct Tag {
  std::string name;
  std::int64_t start = 0;
  std::int64_t end = 0;
  /// Where its ends come among those at the same place. Tags that were added later have none.
  std::optional<std::int64_t> start_order;
  std::optional<std::int64_t> end_order;
  std::optional<std::string> milestone;
  std::string attributes;
  std::string content;

  [[nodiscard]] bool is_aside() const { return name == "!--" || name.starts_with('?'); }
};

struct Boundary {
  Tag* tag = nullptr;
  bool is_start = false;

  [[nodiscard]] std::int64_t place() const { return is_start ? tag->start : tag->end; }
};

bool is_qualified_name(std::string_view name) {
  const std::size_t colon = name.find(':');
  return syntax::rdfxml::is_ncname(name.substr(0, colon)) &&
         (colon == std::string_view::npos || syntax::rdfxml::is_ncname(name.substr(colon + 1)));
}

bool has_control_character(std::string_view text) {
  return std::ranges::any_of(text, [](unsigned char each) {
    return each < ' ' && each != '\t' && each != '\n' && each != '\r';
  });
}

Tag read_tag(const Source& source, const Term& node, std::int64_t characters) {
  const auto require = [&](bool condition, const std::string& fault) {
    if (!condition) {
      throw RequestError("the tag " + node.to_string() + " cannot be written as XML: " + fault);
    }
  };
  const auto text_of = [&](const Term& subject, const Term& property) {
    return object_of(source, subject, property).value_or(Term()).value();
  };
  const auto number_of = [&](const Term& property) {
    const Term number = object_of(source, node, property).value_or(Term());
    return rdf::Value::of(rdf::view_of(number)).as_int64();
  };
  Tag tag{text_of(node, terms().name), number_of(terms().start).value_or(-1),
          number_of(terms().end).value_or(-1), number_of(terms().start_order),
          number_of(terms().end_order)};
  require(0 <= tag.start && tag.start <= tag.end && tag.end <= characters,
          "its qd:start and qd:end must lie within the text");
  require(tag.name == "!--" || is_qualified_name(tag.name.substr(tag.is_aside() ? 1 : 0)),
          "its qd:name is no XML name");
  if (const std::optional<Term> id = object_of(source, node, terms().milestone)) {
    tag.milestone = id->value();
  }
  tag.content = text_of(node, terms().content);
  require(tag.content.find(tag.name == "!--" ? "--" : "?>") == std::string::npos,
          "its qd:content would end it early");
  std::map<std::string, std::string> attributes;
  for (const Term& attribute : objects_of(source, node, terms().attribute)) {
    attributes[text_of(attribute, terms().name)] = text_of(attribute, terms().content);
  }
  for (const auto& [name, content] : attributes) {
    require(is_qualified_name(name), "an attribute's qd:name is no XML name");
    syntax::rdfxml::append_attribute(tag.attributes, name, content);
  }
  return tag;
}

/// At one place, the tags that were added later close first and open last, the longest outermost.
std::vector<Boundary> boundaries_of(std::vector<Tag>& tags) {
  std::vector<Boundary> boundaries;
  for (Tag& tag : tags) {
    boundaries.push_back({&tag, true});
    boundaries.push_back({&tag, false});
  }
  const auto rank = [&](const Boundary& each) {
    const Tag& tag = *each.tag;
    const std::int64_t number = each.tag - tags.data();
    if (tag.start_order && tag.end_order && *tag.start_order < *tag.end_order) {
      return std::array<std::int64_t, 5>{each.place(), 1,
                                         each.is_start ? *tag.start_order : *tag.end_order};
    }
    if (tag.start == tag.end) {
      // Within the root, at either end of the text.
      return std::array<std::int64_t, 5>{each.place(), tag.start == 0 ? 3 : -1, number,
                                         each.is_start ? 0 : 1};
    }
    return each.is_start ? std::array<std::int64_t, 5>{tag.start, 2, -tag.end, number}
                         : std::array<std::int64_t, 5>{tag.end, 0, -tag.start, -number};
  };
  std::ranges::stable_sort(boundaries, {}, rank);
  return boundaries;
}

/// Makes milestones of the tags that cannot be nested, of later ones if there is a choice.
void resolve_overlaps(std::span<const Boundary> boundaries) {
  std::vector<Tag*> open;
  std::size_t overlaps = 0;
  for (const auto& [tag, is_start] : boundaries) {
    if (tag->milestone) {
      continue;
    }
    if (is_start) {
      open.push_back(tag);
      continue;
    }
    while (open.back() != tag && tag->start_order) {
      open.back()->milestone = "overlap" + std::to_string(++overlaps);
      open.pop_back();
    }
    if (open.back() != tag) {
      tag->milestone = "overlap" + std::to_string(++overlaps);
    }
    open.erase(std::find(open.rbegin(), open.rend(), tag).base() - 1);
  }
}

void append_boundary(std::string& out, const Boundary& boundary, bool is_empty) {
  const Tag& tag = *boundary.tag;
  if (tag.is_aside()) {
    const bool is_comment = tag.name == "!--";
    out += boundary.is_start ? '<' + tag.name + (is_comment || tag.content.empty() ? "" : " ") +
                                   tag.content + (is_comment ? "-->" : "?>")
                             : "";
  } else if (tag.milestone) {
    out += '<' + tag.name + (boundary.is_start ? tag.attributes : "");
    syntax::rdfxml::append_attribute(out, boundary.is_start ? "sID" : "eID", *tag.milestone);
    out += "/>";
  } else if (boundary.is_start) {
    out += '<' + tag.name + tag.attributes + '>';
  } else if (is_empty) {
    out.insert(out.size() - 1, "/");
  } else {
    out += "</" + tag.name + '>';
  }
}

bool has_root(std::span<const Boundary> boundaries, std::int64_t characters) {
  const auto is_element = [](const Boundary& each) { return !each.tag->is_aside(); };
  const auto first = std::ranges::find_if(boundaries, is_element);
  return first != boundaries.end() && !first->tag->milestone && first->tag->start == 0 &&
         first->tag->end == characters &&
         std::find_if(boundaries.rbegin(), boundaries.rend(), is_element)->tag == first->tag;
}

}  // namespace

void write_markup(const Source& source, const Term& value, std::ostream& out) {
  const std::optional<Term> content = object_of(source, value, terms().value);
  if (!content || !content->is_literal()) {
    throw RequestError(value.to_string() +
                       " is no value with a text: it has no literal as its rdf:value");
  }
  std::string_view rest = content->value();
  const auto characters = static_cast<std::int64_t>(rdf::utf8::count_characters(rest));
  std::vector<Tag> tags;
  for (const Term& node : objects_of(source, value, terms().has_tag)) {
    tags.push_back(read_tag(source, node, characters));
  }
  const std::vector<Boundary> boundaries = boundaries_of(tags);
  resolve_overlaps(boundaries);

  std::string xml;
  std::int64_t written = 0;
  const Tag* just_started = nullptr;
  for (const Boundary& boundary : boundaries) {
    const std::size_t bytes =
        rdf::utf8::prefix_size(rest, static_cast<std::size_t>(boundary.place() - written));
    written = boundary.place();
    syntax::rdfxml::append_text(xml, rest.substr(0, bytes));
    rest.remove_prefix(bytes);
    append_boundary(xml, boundary, bytes == 0 && just_started == boundary.tag);
    just_started = boundary.tag;
  }
  syntax::rdfxml::append_text(xml, rest);
  if (has_control_character(xml)) {
    throw RequestError(value.to_string() + " cannot be written as XML: it has a control character");
  }
  if (!(out << (has_root(boundaries, characters) ? xml : "<text>" + xml + "</text>") << '\n'
            << std::flush)) {
    throw IoError("cannot write the XML");
  }
}

}  // namespace quadrille::search
