// SPDX-License-Identifier: MIT

#include "tm163x/sim/trace.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "tm163x/base/file.hpp"
#include "tm163x/base/log.hpp"

namespace tm163x::sim {
namespace {

constexpr std::array wire_names{ "CLK", "DIO", "STB" };

/// A tenth of the datasheets' shortest time. Decoders take a sample for each step.
constexpr unsigned step_ns = 10;

/// VCD names a wire by printable characters.
std::string code_of(std::size_t wire)
{
	std::string code;

	for (wire++; wire; wire /= 26)
		code += static_cast<char>('a' + wire % 26);
	return code;
}

} // namespace

trace::trace(std::string path)
	: path_(std::move(path)), file_(std::fopen(path_.c_str(), "we"), std::fclose)
{
	if (!file_)
		throw_errno("cannot write the trace to " + path_);
	edges_.reserve(max_edges);
}

trace::~trace()
{
	try {
		write();
	} catch (const std::system_error &error) {
		log(log_level::error,
		    fmt::format("cannot write the trace to {}: {}", path_, error.code().message()));
	}
	if (edges_.size() == max_edges)
		log(log_level::warning,
		    fmt::format("{} has only the first {} edges", path_, max_edges));
}

trace::probe trace::attach(const std::string &display, bool strobed, instant start)
{
	// A display that a reload has changed goes on in its old scope.
	auto found = std::find_if(scopes_.begin(), scopes_.end(),
				  [&](const scope &each) { return each.display == display; });

	if (found == scopes_.end())
		found = scopes_.insert(found, { display, false });
	found->strobed |= strobed;

	const auto first_wire =
		static_cast<std::size_t>(found - scopes_.begin()) * wire_names.size();

	return [this, first_wire, last = start](unsigned line, bool high, instant time) mutable {
		const nanoseconds after =
			std::min<nanoseconds>(time - std::exchange(last, time), 1s);

		if (edges_.size() < max_edges)
			edges_.push_back({ static_cast<std::uint32_t>(after.count()),
					   static_cast<std::uint16_t>(first_wire + line), high });
	};
}

void trace::write() const
{
	std::FILE *file = file_.get();
	std::string idle;
	std::uint64_t time_ns = 0, written = 0;

	fmt::print(file, "$timescale {} ns $end\n", step_ns);
	for (std::size_t number = 0; number < scopes_.size(); number++) {
		fmt::print(file, "$scope module {} $end\n", scopes_[number].display);
		for (std::size_t line = 0; line < 2U + scopes_[number].strobed; line++) {
			const std::string code = code_of(number * wire_names.size() + line);

			fmt::print(file, "$var wire 1 {} {} $end\n", code, wire_names[line]);
			idle += '1' + code + '\n';
		}
		fmt::print(file, "$upscope $end\n");
	}
	fmt::print(file, "$enddefinitions $end\n#0\n{}", idle);

	for (const auto &[after_ns, wire, high] : edges_) {
		time_ns += after_ns;
		if (std::exchange(written, time_ns / step_ns) != time_ns / step_ns)
			fmt::print(file, "#{}\n", written);
		fmt::print(file, "{:d}{}\n", high, code_of(wire));
	}
	// A decoder sees the last edge only if time goes on after it.
	fmt::print(file, "#{}\n", written + 100);
	if (std::fflush(file) != 0)
		throw_errno(path_);
}

} // namespace tm163x::sim
