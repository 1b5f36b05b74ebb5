#include "extensions/model/types.hpp"

#include <charconv>

#include "rdf/iri.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::model {
namespace {

bool is_whole_iri(const StructType& type) {
  return type.iri_pieces.front().empty();
}

std::optional<std::string> percent_decoded(std::string_view text) {
  std::string decoded;
  for (std::size_t percent = text.find('%'); percent != std::string_view::npos;
       percent = text.find('%')) {
    const std::string_view digits = text.substr(percent + 1, 2);
    std::uint8_t byte = 0;
    if (std::from_chars(digits.begin(), digits.end(), byte, 16).ptr - digits.begin() != 2) {
      return std::nullopt;
    }
    decoded.append(text.substr(0, percent)).push_back(static_cast<char>(byte));
    text.remove_prefix(percent + 3);
  }
  return std::move(decoded.append(text));
}

std::string percent_encoded(std::string_view text) {
  std::string encoded;
  for (const char character : text) {
    if (detail::is_unreserved(character)) {
      encoded.push_back(character);
    } else {
      rdf::append_percent_encoded(encoded, {&character, 1});
    }
  }
  return encoded;
}

bool try_set_key(const Member& key, void* object, std::string_view text, bool is_encoded) {
  if (key.format.kind == ScalarKind::text) {
    std::optional<std::string> decoded = is_encoded ? percent_decoded(text) : std::string(text);
    return decoded && (!is_encoded || percent_encoded(*decoded) == text) &&
           key.set_value(object, 0, std::move(*decoded));
  }
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && end == text.end() &&
         (text == "0" || !(text.starts_with('0') || text.starts_with("-0"))) &&
         key.set_value(object, 0, number);
}

}  // namespace

std::vector<std::string> detail::pieces_of_template(std::string_view text) {
  std::vector<std::string> pieces;
  for (std::size_t place = text.find("{}"); place != std::string_view::npos;
       place = text.find("{}")) {
    pieces.emplace_back(text.substr(0, place));
    text.remove_prefix(place + 2);
  }
  pieces.emplace_back(text);
  return pieces;
}

std::string detail::iri_for(const StructType& type, const std::vector<Scalar>& keys) {
  std::string iri = type.iri_pieces.front();
  for (std::size_t key = 0; key < keys.size(); ++key) {
    const Term value = natural_term(keys[key]);
    iri += is_whole_iri(type) ? value.value() : percent_encoded(value.value());
    iri += type.iri_pieces[key + 1];
  }
  if (const std::optional<std::string> fault = rdf::why_malformed(Term::iri(iri))) {
    throw RequestError("the keys of a " + type.rdf_class.to_string() + " give no IRI: " + *fault);
  }
  return iri;
}

std::string iri_from_keys(const StructType& type, const void* object) {
  std::vector<Scalar> keys;
  std::ranges::transform(type.keys, std::back_inserter(keys),
                         [&](const auto& key) { return key->value(object, 0); });
  return detail::iri_for(type, keys);
}

bool try_set_keys(const StructType& type, void* object, std::string_view iri) {
  const std::vector<std::string>& pieces = type.iri_pieces;
  if (iri.size() < pieces.front().size() + pieces.back().size() ||
      !iri.starts_with(pieces.front()) || !iri.ends_with(pieces.back())) {
    return false;
  }
  iri.remove_prefix(pieces.front().size());
  iri.remove_suffix(pieces.back().size());
  for (std::size_t key = 0; key < type.keys.size(); ++key) {
    const bool is_last = key + 1 == type.keys.size();
    const std::size_t end = is_last ? iri.size() : iri.find(pieces[key + 1]);
    if (end == std::string_view::npos ||
        !try_set_key(*type.keys[key], object, iri.substr(0, end), !is_whole_iri(type))) {
      return false;
    }
    iri.remove_prefix(is_last ? end : end + pieces[key + 1].size());
  }
  return true;
}

const StructType& root_of(const StructType& type) {
  return type.base != nullptr ? root_of(*type.base) : type;
}

std::vector<const StructType*> with_subclasses(const StructType& type) {
  std::vector<const StructType*> types{&type};
  for (std::size_t next = 0; next < types.size(); ++next) {
    for (const auto subclass : types[next]->subclasses) {
      types.push_back(&subclass());
    }
  }
  return types;
}

void Reachable::add(const StructType& type, bool is_entity) {
  if (is_entity && !entities.insert(&type).second) {
    return;
  }
  for (const StructType* each : with_subclasses(type)) {
    for (const auto& member : each->members) {
      if (member->kind != Member::Kind::value) {
        properties.insert(member->property.value());
        add(member->target(), member->kind == Member::Kind::reference);
      }
    }
  }
}

bool is_kind_of(const StructType& type, const StructType& base) {
  return &type == &base || (type.base != nullptr && is_kind_of(*type.base, base));
}

void* as_base(void* object, const StructType& type, const StructType& base) {
  if (&type == &base) {
    return object;
  }
  return type.base != nullptr ? as_base(type.to_base(object), *type.base, base) : nullptr;
}

void for_each_reference(const StructType& type, const void* object,
                        const std::function<void(const Member&, const void* owner)>& visit) {
  for (const auto& member : type.members) {
    if (member->kind == Member::Kind::reference) {
      visit(*member, object);
    }
    for (std::size_t index = 0;
         member->kind == Member::Kind::embedded && index < member->size(object); ++index) {
      for_each_reference(member->target(), member->object(object, index), visit);
    }
  }
}

}  // namespace quadrille::model
