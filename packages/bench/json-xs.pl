# Times one kind of work, named by the argument, on the JSON text in standard input. Prints the
# milliseconds of a call, then the text as JSON::XS encodes it again, for the caller to check.
use strict;
use warnings;
use JSON::XS;
use Time::HiRes 'time';

binmode $_ for *STDIN, *STDOUT;
my $text = do { local $/; <STDIN> };
my $value = decode_json $text;
my $canonical = JSON::XS->new->utf8->canonical;

# The median of five batches, each of which lasts 30 ms or more.
sub milliseconds {
    my ($work) = @_;
    my ($calls, @samples) = 1;
    while (@samples < 5) {
        my $start = time;
        $work->() for 1 .. $calls;
        my $spent = 1000 * (time - $start);
        if ($spent < 30) { $calls *= 2 } else { push @samples, $spent / $calls }
    }
    return (sort { $a <=> $b } @samples)[2];
}

my %work = (
    decode    => sub { decode_json $text },
    encode    => sub { encode_json $value },
    canonical => sub { $canonical->encode($value) },
);
print milliseconds($work{ $ARGV[0] }), "\n", $ARGV[0] eq 'canonical' ? $work{canonical}->() : $work{encode}->();
