// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Turns the bytes of a key read into keys, and gives each key its number and name.

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "tm163x/model/chip/boards.hpp"

namespace tm163x {

/// Bit n is set while key n is down.
using key_set = std::uint32_t;

inline constexpr key_set all_keys = ~key_set{};

/// The keys that a key read names, or nothing for bytes that the chip cannot have sent.
std::optional<key_set> decode_keys(const key_matrix &matrix,
				   std::span<const std::uint8_t> data) noexcept;

/// The places of the chip's matrix at which a board may have a key.
key_set wired_keys_of(const board_info &board);

/// The bits of a key read that stand for a place with no key, and so are always 0. The first bit
/// that is read is the lowest.
std::uint64_t unwired_bits_of(const key_matrix &matrix, key_set wired_keys);

/// What reads a key: the chip, or a GPIO line of its own.
enum class key_source { chip, buttons };

/// A key as its user knows it.
struct key_info {
	/// Its number in the chip's matrix, or among the display's buttons.
	unsigned place;
	/// What the board prints beside it, or else its row and column, such as "K1/SG3".
	std::string name;
	key_source source = key_source::chip;
	/// A press, and a release, counts only once it has lasted this long.
	std::chrono::milliseconds debounce{};

	bool operator==(const key_info &) const = default;
};

/// By its name, in any letter case and spacing, or else by its number.
std::optional<unsigned> find_key(std::string_view word, const std::vector<key_info> &keys);

/// The keys of a board, in the order of their public numbers.
std::vector<key_info> list_keys(const chip_info &chip, const board_info &board);

} // namespace tm163x
