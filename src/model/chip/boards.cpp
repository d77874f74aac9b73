// SPDX-License-Identifier: MIT

#include "tm163x/model/chip/boards.hpp"

namespace tm163x {
namespace {

template <std::uint8_t... Items>
constexpr std::array<std::uint8_t, sizeof...(Items)> list{ Items... };

constexpr auto led_key_keys = list<16, 18, 20, 22, 17, 19, 21, 23>;
constexpr auto qyf_keys = list<0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15>;

constexpr std::array<board_indicator, 8> led_key_leds{ {
	{ "led1", { 0, 8 } },
	{ "led2", { 1, 8 } },
	{ "led3", { 2, 8 } },
	{ "led4", { 3, 8 } },
	{ "led5", { 4, 8 } },
	{ "led6", { 5, 8 } },
	{ "led7", { 6, 8 } },
	{ "led8", { 7, 8 } },
} };

// Three sources have red on the lower bit, and one has green there.
// clang-format off
constexpr std::array<board_indicator, 16> lkm_leds{ {
	{ "red1", { 0, 8 } }, { "green1", { 0, 9 } },
	{ "red2", { 1, 8 } }, { "green2", { 1, 9 } },
	{ "red3", { 2, 8 } }, { "green3", { 2, 9 } },
	{ "red4", { 3, 8 } }, { "green4", { 3, 9 } },
	{ "red5", { 4, 8 } }, { "green5", { 4, 9 } },
	{ "red6", { 5, 8 } }, { "green6", { 5, 9 } },
	{ "red7", { 6, 8 } }, { "green7", { 6, 9 } },
	{ "red8", { 7, 8 } }, { "green8", { 7, 9 } },
} };
// clang-format on

using enum punctuation;

// clang-format off
constexpr std::array<board_info, 10> boards{ {
	// name        digit order                   marks  common anode, chip, keys, indicators
	{ "clock4",    list<0, 1, 2, 3>,             colon },
	{ "dots4",     list<0, 1, 2, 3>,             dots },
	{ "plain4",    list<0, 1, 2, 3>,             none },
	{ "dots6",     list<2, 1, 0, 5, 4, 3>,       dots },
	{ "straight6", list<0, 1, 2, 3, 4, 5>,       dots },
	{ "straight8", list<0, 1, 2, 3, 4, 5, 6, 7>, dots },
	{ "led-key",   list<0, 1, 2, 3, 4, 5, 6, 7>, dots,  false, "tm1638", led_key_keys, led_key_leds },
	{ "lkm1638",   list<0, 1, 2, 3, 4, 5, 6, 7>, dots,  false, "tm1638", led_key_keys, lkm_leds },
	{ "qyf",       list<7, 6, 5, 4, 3, 2, 1, 0>, dots,  true,  "tm1638", qyf_keys },
	{ "qyf-v1",    list<3, 2, 1, 0, 7, 6, 5, 4>, dots,  true,  "tm1638", qyf_keys },
} };
// clang-format on

} // namespace

std::span<const board_info> all_boards()
{
	return boards;
}

const board_info *find_board(std::string_view name)
{
	for (const auto &board : boards)
		if (board.name == name)
			return &board;
	return nullptr;
}

} // namespace tm163x
