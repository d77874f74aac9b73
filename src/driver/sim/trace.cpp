// SPDX-License-Identifier: MIT

#include "tm163x/driver/sim/trace.hpp"

#include <algorithm>
#include <array>

#include "tm163x/base/file.hpp"
#include "tm163x/base/format.hpp"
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

	for (std::size_t rest = wire + 1; rest != 0; rest /= 26)
		code += static_cast<char>('a' + rest % 26);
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
	auto its_scope = std::find_if(scopes_.begin(), scopes_.end(),
				      [&](const scope &each) { return each.display == display; });

	if (its_scope == scopes_.end())
		its_scope = scopes_.insert(its_scope, { display, false });
	if (strobed)
		its_scope->strobed = true;

	const auto first_wire =
		static_cast<std::size_t>(its_scope - scopes_.begin()) * wire_names.size();

	return [this, first_wire, last = start](unsigned line, bool high, instant time) mutable {
		const nanoseconds after = std::min<nanoseconds>(time - last, 1s);

		last = time;
		if (edges_.size() < max_edges)
			edges_.push_back({ static_cast<std::uint32_t>(after.count()),
					   static_cast<std::uint16_t>(first_wire + line), high });
	};
}

void trace::write() const
{
	std::FILE *file = file_.get();
	std::string initial_levels;
	std::uint64_t time_ns = 0;
	std::uint64_t written_step = 0;

	fmt::print(file, "$timescale {} ns $end\n", step_ns);
	for (std::size_t number = 0; number < scopes_.size(); number++) {
		const std::size_t lines = scopes_[number].strobed ? 3 : 2;

		fmt::print(file, "$scope module {} $end\n", scopes_[number].display);
		for (std::size_t line = 0; line < lines; line++) {
			const std::string code = code_of(number * wire_names.size() + line);

			fmt::print(file, "$var wire 1 {} {} $end\n", code, wire_names[line]);
			initial_levels += '1' + code + '\n';
		}
		fmt::print(file, "$upscope $end\n");
	}
	fmt::print(file, "$enddefinitions $end\n#0\n{}", initial_levels);

	for (const auto &[after_ns, wire, high] : edges_) {
		time_ns += after_ns;
		if (time_ns / step_ns != written_step) {
			written_step = time_ns / step_ns;
			fmt::print(file, "#{}\n", written_step);
		}
		fmt::print(file, "{:d}{}\n", high, code_of(wire));
	}
	// A decoder sees the last edge only if time goes on after it.
	fmt::print(file, "#{}\n", written_step + 100);
	if (std::fflush(file) != 0)
		throw_errno(path_);
}

} // namespace tm163x::sim
