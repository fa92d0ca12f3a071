/** Checks, message text, threads and factorisations, for ddnet's own modules. */
package dd.core.support;
