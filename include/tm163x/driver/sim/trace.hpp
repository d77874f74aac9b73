// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Records simulated lines for a waveform viewer.

#include <cstdio>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "tm163x/base/time.hpp"

namespace tm163x::sim {

/**
 * Keeps the edges of simulated lines, and writes them as a VCD file when it ends. The wire thread
 * serves chips in turn, so one timeline holds them all; it stands still while the lines are idle.
 */
class trace {
public:
	/// Later edges are left out.
	static constexpr std::size_t max_edges = 1'000'000;

	/// Takes line 0 for CLK, 1 for DIO and 2 for STB. It never allocates.
	using probe = std::function<void(unsigned line, bool high, instant time)>;

	explicit trace(std::string path);
	/// No probe may still be running.
	~trace();
	trace(const trace &) = delete;
	trace &operator=(const trace &) = delete;

	/// For a circuit whose clock reads @p start. One thread must run all probes.
	probe attach(const std::string &display, bool strobed, instant start);

private:
	struct scope {
		std::string display;
		bool strobed;
	};

	struct edge {
		std::uint32_t after_ns;
		std::uint16_t wire;
		bool high;
	};

	void write() const;

	const std::string path_;
	std::unique_ptr<std::FILE, int (*)(std::FILE *)> file_;
	std::vector<scope> scopes_;
	std::vector<edge> edges_;
};

} // namespace tm163x::sim
