/** What fitting yields. {@code dd-fit} makes these values and {@code dd-io} writes them. */
package dd.prior.result;
