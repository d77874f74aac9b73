// SPDX-License-Identifier: MIT

#include "support.hpp"
#include "tm163x/model/chip/key_codes.hpp"

namespace tm163x {
namespace {

std::optional<key_set> decode(std::string_view chip, std::string_view hex)
{
	return decode_keys(find_chip(chip)->keys, from_hex(hex).value());
}

/// Each of @p reads must name the board's next key, and no other.
void expect_keys(std::string_view chip, std::string_view board,
		 const std::vector<std::pair<const char *, const char *>> &reads)
{
	const auto keys = list_keys(*find_chip(chip), *find_board(board));

	ASSERT_EQ(keys.size(), reads.size());
	for (std::size_t i = 0; i < keys.size(); i++) {
		EXPECT_EQ(keys[i].name, reads[i].first);
		EXPECT_EQ(decode(chip, reads[i].second), 1U << keys[i].place) << reads[i].first;
	}
}

} // namespace

TEST(keys, two_wire_codes_are_the_datasheets_read_low_bit_first)
{
	std::vector<std::pair<const char *, const char *>> reads{
		{ "K1/SG1", "f7" }, { "K1/SG2", "f6" }, { "K1/SG3", "f5" }, { "K1/SG4", "f4" },
		{ "K1/SG5", "f3" }, { "K1/SG6", "f2" }, { "K1/SG7", "f1" }, { "K1/SG8", "f0" },
		{ "K2/SG1", "ef" }, { "K2/SG2", "ee" }, { "K2/SG3", "ed" }, { "K2/SG4", "ec" },
		{ "K2/SG5", "eb" }, { "K2/SG6", "ea" }, { "K2/SG7", "e9" }, { "K2/SG8", "e8" },
	};

	expect_keys("tm1637", "clock4", reads);
	expect_keys("tm1636", "clock4", reads);
	reads.resize(7);
	expect_keys("tm1635", "plain4", reads);
}

TEST(keys, every_other_byte_is_noise)
{
	for (unsigned code = 0; code < 0xff; code++) {
		const bytes data{ static_cast<std::uint8_t>(code) };

		EXPECT_EQ(decode_keys(find_chip("tm1637")->keys, data).has_value(),
			  code >= 0xe8 && code <= 0xf7);
		EXPECT_EQ(decode_keys(find_chip("tm1635")->keys, data).has_value(),
			  code >= 0xf1 && code <= 0xf7);
	}
	EXPECT_EQ(decode("tm1637", "ff"), 0U);
}

TEST(keys, led_key_board)
{
	expect_keys("tm1638", "led-key",
		    { { "S1", "01000000" },
		      { "S2", "00010000" },
		      { "S3", "00000100" },
		      { "S4", "00000001" },
		      { "S5", "10000000" },
		      { "S6", "00100000" },
		      { "S7", "00001000" },
		      { "S8", "00000010" } });
}

TEST(keys, qyf_boards)
{
	for (const char *board : { "qyf", "qyf-v1" })
		expect_keys("tm1638", board,
			    { { "S1", "04000000" },
			      { "S2", "40000000" },
			      { "S3", "00040000" },
			      { "S4", "00400000" },
			      { "S5", "00000400" },
			      { "S6", "00004000" },
			      { "S7", "00000004" },
			      { "S8", "00000040" },
			      { "S9", "02000000" },
			      { "S10", "20000000" },
			      { "S11", "00020000" },
			      { "S12", "00200000" },
			      { "S13", "00000200" },
			      { "S14", "00002000" },
			      { "S15", "00000002" },
			      { "S16", "00000020" } });
}

TEST(keys, tm1630)
{
	expect_keys("tm1630", "dots4",
		    { { "K2/KS2", "10000000" },
		      { "K2/KS3", "00020000" },
		      { "K2/KS4", "00100000" },
		      { "K2/KS5", "00000200" },
		      { "K2/KS6", "00001000" },
		      { "K2/KS7", "00000002" },
		      { "K2/KS8", "00000010" } });
}

TEST(keys, a_tm1628_has_five_bytes_whose_top_bits_are_never_set)
{
	EXPECT_EQ(decode("tm1628", "0100000000"), 1U << 0);
	EXPECT_EQ(decode("tm1628", "0000000008"), 1U << 9);
	EXPECT_EQ(decode("tm1628", "0002000010"), 1U << 12 | 1U << 19);
	EXPECT_EQ(decode("tm1628", "3f3f3f3f3f"), 0xfffffU);
	EXPECT_EQ(decode("tm1628", "2424242424"), 0U);
	EXPECT_EQ(decode("tm1628", "0100000040"), std::nullopt);
	EXPECT_EQ(decode("tm1630", "80000000"), std::nullopt);
}

TEST(keys, tm1639)
{
	expect_keys("tm1639", "straight8",
		    { { "K0/KS1", "0800" },
		      { "K0/KS2", "8000" },
		      { "K0/KS3", "0008" },
		      { "K0/KS4", "0080" },
		      { "K1/KS1", "0400" },
		      { "K1/KS2", "4000" },
		      { "K1/KS3", "0004" },
		      { "K1/KS4", "0040" } });
}

TEST(keys, a_bitmap_may_have_every_key_down_and_its_spare_bits_mean_nothing)
{
	EXPECT_EQ(decode("tm1638", "77777777"), 0xffffffU);
	EXPECT_EQ(decode("tm1639", "cccc"), 0xffU);
	EXPECT_EQ(decode("tm1638", "01000080"), 1U << 16);
	EXPECT_EQ(decode("tm1638", "88888888"), 0U);
	EXPECT_EQ(decode("tm1639", "3733"), 1U << 4);
}

} // namespace tm163x
