// SPDX-License-Identifier: MIT

#include "tm163x/service/chip_connection.hpp"

#include "tm163x/base/log.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/service/wire_context.hpp"
#include "tm163x/sim/circuit.hpp"

namespace tm163x {
namespace {

constexpr milliseconds retry_interval = 1s;

} // namespace

chip_connection::chip_connection(wire_context &context, const display_config &config,
				 callback on_retry)
	: context_(context), config_(config),
	  retry_(context.loop, [this, on_retry = std::move(on_retry)] {
		  open();
		  on_retry();
	  })
{
	for (const auto &[role, ref] : config.lines.by_role())
		if (ref.offset)
			offsets_[role] = *ref.offset;
	open();
}

chip_connection::~chip_connection()
{
	release();
}

void chip_connection::open()
{
	try {
		lines_ = context_.simulate ? simulate_lines() : context_.pool.hold(config_.lines);
	} catch (const std::runtime_error &error) {
		set_status(error.what(), true);
		retry_.set(monotonic_now() + retry_interval);
		return;
	}
	for (const auto &[role, offset] : lines_.offsets)
		offsets_[role] = offset;
	for (const auto &warning : lines_.warnings)
		log(log_level::warning, config_.name + ": " + warning);
	task_ = std::make_unique<chip_task>(
		*config_.chip,
		chip_lines{ lines_.clock, lines_.clk.get(), lines_.dio.get(), lines_.stb.get(),
			    config_.lines.clk_drive, lines_.posted_writes },
		config_.wire);
	task_->want(state_, wanted_);
	context_.thread.add(*task_);
}

/// Each simulated chip has lines of its own, so none is rewired while the wire thread runs it.
held_lines chip_connection::simulate_lines()
{
	constexpr unsigned clk = 0;
	constexpr unsigned dio = 1;
	constexpr unsigned stb = 2;
	const line_config &lines = config_.lines;

	circuit_ = std::make_unique<sim::circuit>(context_.simulate->rise);

	sim::circuit &circuit = *circuit_;

	circuit.paced = true;
	if (sim::trace *trace = context_.simulate->trace)
		circuit.on_edge = trace->attach(config_.name, lines.stb.has_value(), circuit.now());
	simulated_ = &circuit.add_chip(config_.chip->name, clk, dio,
				       lines.stb ? std::optional(stb) : std::nullopt);
	return { &circuit, circuit.connect(clk, lines.clk_drive),
		 circuit.connect(dio, drive::open_drain),
		 lines.stb ? circuit.connect(stb, lines.clk_drive) : nullptr };
}

void chip_connection::release()
{
	if (task_) {
		context_.thread.remove(*task_);
		taken_ = std::max(taken_, task_->report().generation);
	}
	task_.reset();
	lines_ = {};
}

void chip_connection::close()
{
	release();
	retry_.set(never);
}

void chip_connection::give_up()
{
	status_ = "the display has been stopped";
	presence_ = presence::offline;
}

void chip_connection::want(const chip_state &state)
{
	if (wanted_ && state == state_)
		return;
	state_ = state;
	wanted_++;
	if (task_) {
		task_->want(state_, wanted_);
		context_.thread.wake();
	}
}

std::vector<key_sample> chip_connection::update()
{
	std::vector<key_sample> samples;

	if (task_) {
		const wire_report report = task_->report();

		while (const auto sample = task_->next_sample())
			samples.push_back(*sample);
		take_report(report);
	}
	if (!task_)
		samples.push_back({ monotonic_now(), std::nullopt });
	return samples;
}

void chip_connection::take_report(const wire_report &report)
{
	const line_config &lines = config_.lines;

	if (report == wire_report{})
		return;
	taken_ = std::max(taken_, report.generation);
	if (report.error != fault::none || !online())
		set_status(describe(report.error, { lines.clk.label(), lines.dio.label(),
						    lines.stb ? lines.stb->label() : "" }),
			   report.error != fault::none);
	if (report.error == fault::controller_gone) {
		release();
		retry_.set(monotonic_now() + retry_interval);
	}
}

void chip_connection::set_status(std::string status, bool offline)
{
	status = printable(status);
	if (status == status_)
		return;
	status_ = std::move(status);
	presence_ = offline ? presence::offline : presence::online;
	log(offline ? log_level::warning : log_level::info,
	    config_.name + ": " + (offline ? status_ : "online"));
}

std::map<std::string, std::uint64_t> chip_connection::statistics()
{
	const wire_statistics counts = task_ ? task_->statistics() : wire_statistics{};

	return { { "frames", counts.frames },
		 { "key_reads", counts.key_reads },
		 { "retries", counts.retries },
		 { "failures", counts.failures },
		 { "rejected_key_bytes", counts.rejected_key_bytes },
		 { "rise_ns", counts.rise.count() },
		 { "worst_lateness_us", context_.thread.worst_lateness().count() } };
}

} // namespace tm163x
