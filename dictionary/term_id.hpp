#pragma once

#include "storage/id.hpp"

// An id is four bits of kind and sixty of payload. The payload of a term in the dictionary is a
// stream number (24 bits) and the term's ordinal in that stream (36 bits).
namespace quadrille::dictionary {

/// The numbers are part of the format.
enum class IdKind : std::uint8_t {
  special = 0,  // no_id and its kin, which are no terms.

  // In the dictionary.
  blank_node = 1,
  iri = 2,
  string = 3,
  language_string = 4,
  typed_literal = 5,
  triple = 6,

  // In the id itself: see inline_value.hpp.
  boolean = 7,
  integer = 8,
  decimal = 9,
  date = 10,
  date_time = 11,
};

constexpr IdKind kind_of(Id id) {
  return static_cast<IdKind>(bits_of(id) >> id_payload_bits);
}

constexpr std::uint64_t payload_of(Id id) {
  return bits_of(id) & ((std::uint64_t{1} << id_payload_bits) - 1);
}

constexpr Id make_id(IdKind kind, std::uint64_t payload) {
  return Id{static_cast<std::uint64_t>(kind) << id_payload_bits | payload};
}

constexpr bool is_inline(Id id) {
  return kind_of(id) >= IdKind::boolean;
}

constexpr bool is_literal(Id id) {
  return kind_of(id) >= IdKind::string && kind_of(id) != IdKind::triple;
}

/// Whether the term may be a subject or name a graph.
constexpr bool is_resource(Id id) {
  return kind_of(id) == IdKind::iri || kind_of(id) == IdKind::blank_node;
}

/// Whether the term is equal, by SPARQL's `=`, to no term but itself.
constexpr bool equals_only_itself(Id id) {
  return id != no_id && kind_of(id) <= IdKind::language_string;
}

inline constexpr std::uint64_t ordinal_mask = (std::uint64_t{1} << id_ordinal_bits) - 1;

/// Never stored: its ordinals are for terms that a query computes or a loader has yet to look up.
inline constexpr std::uint64_t provisional_stream = (std::uint64_t{1} << 24U) - 1;

constexpr Id make_id(IdKind kind, std::uint64_t stream, std::uint64_t ordinal) {
  return make_id(kind, stream << id_ordinal_bits | ordinal);
}

constexpr std::uint64_t ordinal_of(Id id) {
  return bits_of(id) & ordinal_mask;
}

/// The first id of a term's stream, which names the stream.
constexpr Id stream_of(Id id) {
  return Id{bits_of(id) & ~ordinal_mask};
}

constexpr bool is_provisional(Id id) {
  return !is_inline(id) && payload_of(id) >> id_ordinal_bits == provisional_stream;
}

}  // namespace quadrille::dictionary
